// One round of "improve from bitext": trains on most of the annotation and the bitext, and measures on the rest.
import type { Pair } from '../../corpus/pair';
import { type Progress, within } from '../../corpus/progress';
import { scoreBrackets, scoreSpans, scoreWords } from '../../corpus/scores';
import { formsOf, type Sentence, sentenceOf } from '../../corpus/sentence';
import { hashText } from '../../learn/hash';
import type { EntityModel } from '../../methods/multiview/entities';
import { analyserOf, hasTree } from '../../methods/multiview/parsers';
import { findEntities } from '../../methods/tag/entities/tagger';
import { stampOf } from '../../runtime/folders';
import { serveJob } from '../../runtime/jobs';
import { kindToTrain } from '../kinds';
import { targetParserOf } from '../kinds/joint-parser';
import { loadModel, type StoredModel } from '../model-file';
import type { TrainingData, TrainingFiles } from '../training';
import { loadTrainingData } from '../training-data';
import { withEntityAnnotation } from './multiview-stages';

export interface ImprovementRequest {
  task: 'entities' | 'parser';
  /** The corpus, with whatever annotation each side has. */
  pairs: Pair[];
  bitext: TrainingFiles['bitext'];
  /** Where the present model is, if there is one. */
  modelFile: string;
  /** A model of the translation's language, which is then used in place of one trained on the corpus. */
  sourceModel?: string;
}

export interface Improvement {
  model: StoredModel;
  /** Whether `before` is of the present model, rather than of one trained without the bitext. */
  hadModel: boolean;
  /** Missing when there is too little annotation to hold any out. */
  measured?: { measure: string; sentences: number; before: number; after: number };
}

/** One sentence in this many is held out. Its words decide, so that no round trains on what another measures. */
const HELD_OUT = 5;
const FEWEST_HELD_OUT = 5;

const isHeldOut = (sentence: Sentence): boolean => (hashText(formsOf(sentence).join(' ')) >>> 0) % HELD_OUT === 0;

function accuracyOf({ kind, data }: StoredModel, gold: Sentence[]): { measure: string; value: number } {
  const bare = gold.map((sentence) => sentenceOf(formsOf(sentence)));
  if (kind === 'entities') {
    const found = bare.map((sentence) => findEntities((data as EntityModel).target.tagger, sentence));
    const wanted = gold.map(({ chunks = [] }) => chunks);
    return { measure: 'F1', value: scoreSpans(wanted, found).scores.f1 };
  }
  const analyser = analyserOf(targetParserOf(data as object));
  const parses = bare.map((sentence) => analyser.candidates(sentence, 1)[0].sentence);
  return kind === 'parser'
    ? { measure: 'UAS', value: scoreWords(gold, parses).scores.uas }
    : { measure: 'bracket F1', value: scoreBrackets(gold, parses).scores.f1 };
}

async function improve(request: ImprovementRequest, progress: Progress): Promise<Improvement> {
  const { task, pairs, bitext, modelFile, sourceModel } = request;
  const targets = pairs.map(({ target }) => target);
  const annotated = task === 'entities' ? withEntityAnnotation(targets) : targets.filter(hasTree);
  const chosen = annotated.filter(isHeldOut);
  const heldOut = new Set(chosen.length >= FEWEST_HELD_OUT ? chosen : []);
  const parallel = pairs.filter(({ target }) => !heldOut.has(target));
  const data = { ...(await loadTrainingData({ bitext })), parallel };
  const kind = kindToTrain(task, data);
  // A model that cannot be read should stop the command before the long work does.
  const present = stampOf(modelFile) ? await loadModel(modelFile, [kind.name]) : undefined;
  const train = async (from: TrainingData, method: string, share: Progress, settings = {}): Promise<StoredModel> => ({
    kind: kind.name,
    data: await kind.train(from, { method, settings, progress: share }),
  });
  const [usual] = Object.keys(kind.methods);
  const model = await train(data, 'multiview', within(progress, 0, 0.85), { sourceModel });
  if (heldOut.size === 0) return { model, hadModel: present !== undefined };
  const alone = { ...data, treebank: annotated.filter((sentence) => !heldOut.has(sentence)), bitext: [], parallel: [] };
  const old = present ?? (await train(alone, usual, within(progress, 0.85, 0.98)));
  progress('Measuring on held-out sentences', 0.98);
  const [before, after] = [old, model].map((each) => accuracyOf(each, chosen));
  const measured = { measure: after.measure, sentences: chosen.length, before: before.value, after: after.value };
  return { model, hadModel: present !== undefined, measured };
}

serveJob(improve);
