// Entity findings on a tagger's output, and on the gold annotation. Only those in PUD's test half count.
import { type EntityEvidence, entityConflicts } from '../../server/src/checks/detection/entity/conflicts';
import { EntityUsage } from '../../server/src/checks/detection/entity/usage';
import { type Chunk, formsOf, overlap, type Sentence } from '../../server/src/corpus/sentence';
import { readSentences } from '../../server/src/runtime/files';
import { corpus } from '../support';
import { reportAlone } from './common';
import { fromTreebank, linkedPud, PUD } from './entities';

export async function entityFindings(language: string): Promise<void> {
  const { pairs } = await linkedPud(language);
  const [english, gold] = await Promise.all(['en', language].map((each) => readSentences(PUD.goldOf(each))));
  const tagged = await readSentences(await reportAlone(PUD, language, fromTreebank(language)));
  const textOf = (sentence: Sentence): string => formsOf(sentence).join('');
  const devHalf = new Set((await readSentences(corpus('bench/halves/en.dev.conllu'))).map(textOf));
  for (const [name, checked] of Object.entries({ tagged, gold })) {
    const [source, target] = [english, checked].map((all) => new EntityUsage(all, (sentence) => sentence));
    const tally = { shown: 0, wrong: 0, fixed: 0 };
    checked.forEach((sentence, n) => {
      if (devHalf.has(textOf(english[n]))) return;
      const usage: EntityEvidence['usage'] = (side, forms) =>
        side === 'source' ? source.count(forms, english[n]) : target.count(forms, sentence);
      const evidence = {
        sentence,
        translation: english[n],
        links: pairs[n].posteriors,
        types: target.types,
        usage,
        deference: 1,
      };
      for (const { severity, at, fixes } of entityConflicts(evidence)) {
        const [change] = fixes[0].changes;
        if (severity === 'hint' || change.kind !== 'setChunks') continue;
        const place = { from: at.word ?? 0, to: (at.lastWord ?? 0) + 1 };
        const there = ({ chunks = [] }: Pick<Sentence, 'chunks'>): string =>
          chunks.flatMap((chunk: Chunk) => (overlap(chunk, place) ? [chunk.type, chunk.from, chunk.to] : [])).join();
        tally.shown++;
        tally.wrong += Number(there(sentence) !== there(gold[n]));
        tally.fixed += Number(there(change) === there(gold[n]));
      }
    });
    console.log(language, name, tally);
  }
}
