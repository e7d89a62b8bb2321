import type { Side } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import type { Candidate, Sentence } from '../../corpus/sentence';
import { tagsOfChunks } from '../../formats/iob/tags';
import { entityLists, type EntityModel } from '../../methods/multiview/entities';
import { METHODS } from '../../methods/multiview/methods';
import { bestOn } from '../../methods/multiview/view';
import { withMisc } from '../../methods/project/annotation';
import { bestEntities } from '../../methods/tag/entities/tagger';
import { trainEntities } from '../recipes/entity-training';
import { MULTIVIEW_TRAINING_OPTIONS, readStart, sideToWrite, SOURCE_SIDE_OPTION } from '../recipes/multiview-options';
import type { AnnotationItem, ModelKind } from '../training';
import { asConllu, asIob, asNbest } from './output';

const MOST_LABELLINGS = 1000;

/** The sentence with all that it had, and an analysis's entities in place of its own. */
function withEntities(sentence: Sentence, { chunks = [] }: Sentence): Sentence {
  const tags = tagsOfChunks(chunks, sentence.words.length);
  return { ...sentence, chunks, words: sentence.words.map((word, n) => withMisc(word, { NER: tags[n] })) };
}

function labellingsOf(model: EntityModel, item: AnnotationItem, side: Side, count: number): Candidate[] {
  const { sentence, source, alignment } = item;
  if (!source) return bestEntities(model.target.tagger, sentence, count);
  if (!('view' in model)) {
    throw new Refusal(
      'This entity tagger works alone. To use --source, train it with a --source-treebank and a --bitext.',
    );
  }
  const pair = { source, target: sentence, posteriors: alignment?.posteriors ?? [] };
  return bestOn(side, model.view, model.rule, entityLists(model, pair, count), count);
}

export const entitiesKind: ModelKind<EntityModel> = {
  name: 'entities',
  methods: {
    ...METHODS,
    monolingual: 'a CRF from the treebank, with word classes from it and from any bitext',
    projection: "a CRF from the source's entities, carried over the links, with no target annotation",
  },
  trainingOptions: MULTIVIEW_TRAINING_OPTIONS,
  async train(data, { method, settings, progress }) {
    const start = await readStart(settings, ['entities'], ({ target }: EntityModel) => target.tagger);
    return trainEntities(data, method, progress, start);
  },
  takes: ['source', 'nbest'],
  annotationOptions: [
    { flags: '--conllu', description: "write entities into CoNLL-U's MISC column, not as IOB" },
    SOURCE_SIDE_OPTION,
  ],
  annotator(model, settings) {
    const { nbest } = settings;
    if (nbest && nbest > MOST_LABELLINGS) throw new Refusal(`--nbest takes up to ${MOST_LABELLINGS} for entities.`);
    return (item) => {
      const { side, read } = sideToWrite(item, settings);
      const candidates = labellingsOf(model, item, side, nbest ?? 1);
      if (!nbest && !settings.conllu) return asIob(candidates[0].sentence);
      const written = candidates.map(({ score, sentence }) => ({ score, sentence: withEntities(read, sentence) }));
      return nbest ? asNbest(written) : asConllu(written[0].sentence);
    };
  },
};
