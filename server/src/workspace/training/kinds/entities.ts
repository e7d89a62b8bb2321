import { alignPair } from '../../../align/aligner';
import { Refusal } from '../../../corpus/refusal';
import type { Candidate, Chunk, Sentence } from '../../../corpus/sentence';
import { conllu } from '../../../formats/conllu';
import { iob } from '../../../formats/iob';
import { nbest as nbestFormat } from '../../../formats/nbest';
import { entityLists, type EntityModel } from '../../../multiview/entities';
import { METHODS } from '../../../multiview/methods';
import { bestTargets } from '../../../multiview/view';
import { withMisc } from '../../../project/annotation';
import { tagsOfChunks } from '../../../formats/iob/tags';
import { bestEntities } from '../../../tag/entities/tagger';
import { trainEntities } from '../entity-training';
import type { AnnotationItem, ModelKind } from '../training';

const MOST_LABELLINGS = 1000;

/** The sentence with all that it had, and these entities in place of its own. */
function withEntities(sentence: Sentence, chunks: Chunk[] = []): Sentence {
  const tags = tagsOfChunks(chunks, sentence.words.length);
  return { ...sentence, chunks, words: sentence.words.map((word, n) => withMisc(word, { NER: tags[n] })) };
}

function labellingsOf(model: EntityModel, { sentence, source, alignment }: AnnotationItem, count: number): Candidate[] {
  if (!source) return bestEntities(model.target.tagger, sentence, count);
  if (!('view' in model)) {
    throw new Refusal(
      'This entity tagger works alone. To use --source, train it with a --source-treebank and a --bitext.',
    );
  }
  const pair = { source, target: sentence, posteriors: alignment?.posteriors ?? [] };
  return bestTargets(model.view, model.rule, entityLists(model, pair, count), count);
}

export const entitiesKind: ModelKind<EntityModel> = {
  name: 'entities',
  methods: {
    multiview: "both languages' taggers hear the linked words, and are retrained on what they find together",
    monolingual: 'a CRF from the treebank, with word classes if there is a bitext',
    ...METHODS,
    projection: "a CRF from the source's entities, carried over the links, with no target annotation",
  },
  train: (data, { method, progress }) => trainEntities(data, method, progress),
  takes: ['source', 'nbest'],
  annotationOptions: [{ flags: '--conllu', description: "write entities into CoNLL-U's MISC column, not as IOB" }],
  aligner: ({ aligner }) => aligner && ((pair) => alignPair(aligner, pair)),
  annotator(model, { nbest, settings }) {
    if (nbest && nbest > MOST_LABELLINGS) throw new Refusal(`--nbest takes up to ${MOST_LABELLINGS} for entities.`);
    return (item) => {
      const candidates = labellingsOf(model, item, nbest ?? 1);
      if (!nbest && !settings.conllu) return iob.write([{ sentence: candidates[0].sentence }]);
      const written = candidates.map(({ score, sentence }) => ({
        score: Number(score.toFixed(4)),
        sentence: withEntities(item.sentence, sentence.chunks),
      }));
      return nbest ? nbestFormat.write([{ candidates: written }]) : conllu.write([{ sentence: written[0].sentence }]);
    };
  },
};
