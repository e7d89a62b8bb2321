// The N-best lists of the benchmarks, with their gold trees and translations.
import { existsSync } from 'node:fs';
import type { Pair } from '../../server/src/corpus/pair';
import type { Reranker } from '../../server/src/methods/rerank/reranker';
import type { ListWithGold } from '../../server/src/methods/rerank/train';
import { alignCorpus } from '../../server/src/models/alignment/alignment';
import { readCandidates, readSentences } from '../../server/src/runtime/files';
import { corpus, scratch, twintree } from '../support';

export type Half = 'dev' | 'test';

/** `language` is the one that is not English: the translation of phrase trees, or the target of dependencies. */
export interface Task {
  kind: Reranker['kind'];
  language: string;
}

export const LANGUAGES = ['de', 'fr', 'zh'];

/** Made once, by a parser that has seen only the small treebank. */
function dependencyLists(language: string, half: Half): string {
  const [model, lists] = [`${language}.parser`, `${language}.${half}.nbest`].map((name) =>
    scratch(`reranking/${name}`),
  );
  if (existsSync(lists)) return lists;
  const treebanks = ['dev', 'test'].flatMap((part) => ['--treebank', corpus(`ud/${language}_gsd-ud-${part}.conllu`)]);
  if (!existsSync(model)) twintree('train', 'parser', ...treebanks, '-o', model);
  twintree('annotate', model, corpus(`bench/halves/${language}.${half}.conllu`), '--nbest', '50', '-o', lists);
  return lists;
}

export function filesOf(
  { kind, language }: Task,
  half: Half,
): { gold: string; nbest: string; translation: string; bitext: string[] } {
  const [english, other] = ['en', language].map((name) => corpus(`bench/halves/${name}.${half}.conllu`));
  if (kind === 'dependencies')
    return { gold: other, nbest: dependencyLists(language, half), translation: english, bitext: [] };
  const [gold, nbest] = ['mrg', 'nbest'].map((ending) => corpus(`bench/nbest/en.${half}.${ending}`));
  const bitext = language === 'de' ? ['tgt', 'src'].map((side) => corpus(`bench/bitext/en-de.${side}`)) : [];
  return { gold, nbest, translation: other, bitext };
}

export async function readLists(task: Task, half: Half): Promise<(ListWithGold & { pair: Pair })[]> {
  const files = filesOf(task, half);
  const [gold, translations, lists] = [
    await readSentences(files.gold),
    await readSentences(files.translation),
    await readCandidates(files.nbest),
  ];
  return gold.map((target, n) => ({
    gold: target,
    translation: translations[n],
    candidates: lists[n],
    pair: { source: translations[n], target },
  }));
}

/** Aligned with no further bitext, as in an editor where nothing is set up. */
export async function alignedLists(task: Task, half: Half): Promise<ListWithGold[]> {
  const lists = await readLists(task, half);
  const { alignments } = await alignCorpus(lists.map(({ pair }) => pair));
  return lists.map((list, n) => ({ ...list, alignment: alignments[n] }));
}
