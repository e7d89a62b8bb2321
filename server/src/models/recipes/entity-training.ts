// The stages that lead from whatever `train entities` is given to a pair of co-trained taggers.
import { type AlignedPair, otherSide, type Pair, type Side } from '../../corpus/pair';
import { type Progress, quietly, within } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { type Chunk, formsOf, type Sentence } from '../../corpus/sentence';
import type { LinkedPair } from '../../methods/multiview/analysers';
import { defaultView } from '../../methods/multiview/defaults';
import {
  entityExamples,
  type EntityModel,
  type EntitySide,
  type JointTagger,
  labelJointly,
  tagJointly,
  withLinkEvidence,
} from '../../methods/multiview/entities';
import { commonWordsOf } from '../../methods/multiview/entity-marginals';
import { retrains, ruleOf, usesLinkEvidence } from '../../methods/multiview/methods';
import { bothSides } from '../../methods/multiview/sides';
import { trainView } from '../../methods/multiview/training';
import { usesWeakModels } from '../../methods/multiview/view';
import { countCapitals } from '../../methods/tag/entities/capitals';
import { type Background, namesOf } from '../../methods/tag/entities/features';
import { learnLexicon, type Lexicon } from '../../methods/tag/entities/lexicon';
import { projectEntities } from '../../methods/tag/entities/projection';
import { type EntityTagger, findEntities, type Predicted, trainEntityTagger } from '../../methods/tag/entities/tagger';
import { induceClasses } from '../../methods/tag/word-classes';
import type { TrainingData } from '../training';
import { FROM_SCRATCH, type Start } from './multiview-options';
import { alignedBitext, sampleOf, Stages, withEntityAnnotation } from './multiview-stages';
import { allPairs } from './training-projection';

/** How many pairs each stage reads at most. They bound its time and memory. */
const PAIRS = { linkEvidence: 3000, view: 2000, projection: 8000, lexicon: 200_000, retraining: 50_000, batch: 4000 };
const LONGEST = 150;

type Labels = Omit<Predicted, 'words'>;

class EntityTraining {
  private readonly stages: Stages;
  readonly treebanks: Record<Side, Sentence[]>;
  /** Sentences that are annotated need no labels from a model. */
  private readonly annotated: Set<Sentence>;

  constructor(
    private readonly data: TrainingData,
    private readonly start: Start<EntityTagger>,
  ) {
    const on = (side: Side): Sentence[] => withEntityAnnotation(data.parallel.map((pair) => pair[side]));
    this.treebanks = {
      source: withEntityAnnotation(data.sourceTreebank).concat(on('source')),
      target: withEntityAnnotation(data.treebank).concat(on('target')),
    };
    this.annotated = new Set([...this.treebanks.source, ...this.treebanks.target]);
    this.stages = new Stages('entities', data, start);
  }

  private background(side: Side, progress: Progress, more: Sentence[] = []): Promise<Omit<Background, 'plain'>> {
    progress('Learning word classes', 0);
    return this.stages.run(`background-${side}`, () => {
      const pairs = allPairs(this.data);
      const unannotated = pairs.length ? pairs.map((pair) => pair[side]) : more;
      const text = [...new Set([...this.treebanks[side], ...unannotated])].map(formsOf);
      const foreignNames = namesOf(this.treebanks[otherSide(side)]);
      return { capitals: countCapitals(text), classes: induceClasses(text), foreignNames };
    });
  }

  async alone(side: Side, progress: Progress): Promise<EntityTagger> {
    if (this.start.models[side]) return this.start.models[side];
    return this.stages.run(`alone-${side}`, async () => {
      const background = await this.background(side, progress);
      return trainEntityTagger(this.treebanks[side], { background, progress: within(progress, 0.4, 1) });
    });
  }

  private withSourceEntities(source: EntityTagger, pair: AlignedPair): AlignedPair {
    if (this.annotated.has(pair.source)) return pair;
    return { ...pair, source: { ...pair.source, chunks: findEntities(source, pair.source) } };
  }

  private lexicon(source: EntityTagger, pairs: AlignedPair[], progress: Progress): Promise<Lexicon> {
    return this.stages.run('lexicon', () => {
      // If the lexicon knew every annotated word, the tagger would never learn what to do with an unknown one.
      const unannotated = pairs.filter(({ target }) => !this.annotated.has(target));
      const labelled = sampleOf(unannotated, PAIRS.lexicon, LONGEST).map((pair, n, all) => {
        progress('Reading what the translations say of each word', n / all.length);
        return this.withSourceEntities(source, pair);
      });
      return learnLexicon(labelled, source.types);
    });
  }

  /** The target's tagger from its treebank, knowing what the bitext's source side says of each word. */
  withLexicon(source: EntityTagger, pairs: AlignedPair[], progress: Progress): Promise<EntityTagger> {
    return this.stages.run('with-lexicon', async () => {
      const background = await this.background('target', progress);
      const lexicon = await this.lexicon(source, pairs, within(progress, 0.3, 0.6));
      const options = { background: { ...background, lexicon }, progress: within(progress, 0.6, 1) };
      return trainEntityTagger(this.treebanks.target, options);
    });
  }

  /** The target's tagger from its treebank and from text that was labelled elsewhere. */
  async withPredicted(predicted: Sentence[], progress: Progress): Promise<EntityTagger> {
    if (!predicted.some(({ chunks }) => chunks?.length)) throw new Refusal('The --predicted file has no entities.');
    const background = this.start.models.target?.background ?? (await this.background('target', progress, predicted));
    return trainEntityTagger(this.treebanks.target, { background, predicted, progress: within(progress, 0.2, 1) });
  }

  projected(source: EntityTagger, pairs: AlignedPair[], progress: Progress): Promise<EntityTagger> {
    return this.stages.run('projected', async () => {
      const predicted = sampleOf(pairs, PAIRS.projection, LONGEST).flatMap(
        (pair) => projectEntities(this.withSourceEntities(source, pair)) ?? [],
      );
      if (!predicted.some(({ chunks }) => chunks?.length)) {
        throw new Refusal('No entity has links that are sure enough to project it over. Give more --bitext.');
      }
      const background = await this.background('target', progress);
      return trainEntityTagger([], { background, predicted, progress: within(progress, 0.4, 1) });
    });
  }

  withLinkEvidence(taggers: Record<Side, EntityTagger>, pairs: AlignedPair[], progress: Progress): JointTagger {
    progress('Learning what linked words say', 0);
    const commonWords = bothSides((side) => commonWordsOf(this.treebanks[side]));
    const sides = withLinkEvidence(taggers, commonWords, sampleOf(pairs, PAIRS.linkEvidence, LONGEST));
    return { ...sides, view: defaultView('entities'), rule: 'uniform' };
  }

  async withBilingualView(
    taggers: Record<Side, EntityTagger>,
    pairs: AlignedPair[],
    method: string,
    progress: Progress,
  ): Promise<JointTagger> {
    progress('Training the weakened taggers', 0);
    const weakened = await this.stages.run('weakened', () =>
      bothSides((side) => trainEntityTagger(this.treebanks[side], { weakened: true, types: taggers[side].types })),
    );
    const sideOf = (side: Side, weak: boolean): EntitySide => ({
      tagger: taggers[side],
      weakened: weak ? weakened[side] : undefined,
    });
    const view = await this.stages.run('view', () => {
      const sides = bothSides((side) => sideOf(side, true));
      const examples = entityExamples(sides, sampleOf(pairs, PAIRS.view, LONGEST));
      return trainView('entities', examples, within(progress, 0.5, 1));
    });
    const rule = ruleOf(method);
    return { ...bothSides((side) => sideOf(side, usesWeakModels(rule))), view, rule };
  }

  /** The target's tagger, trained again with the labels of the pairs. */
  private retrained(
    method: string,
    { background, types }: Pick<EntityTagger, 'background' | 'types'>,
    pairs: readonly Pair[],
    labels: Labels[],
    progress: Progress,
  ): Promise<EntityTagger> {
    return this.stages.run(`${method}-target`, () => {
      const predicted = pairs.flatMap(({ target }, n) =>
        this.annotated.has(target) ? [] : { words: target.words, ...labels[n] },
      );
      return trainEntityTagger(this.treebanks.target, { background, types, predicted, progress });
    });
  }

  /** The target's tagger, trained again with the bitext as `label` annotates it. */
  async retrainedOnBitext<Item extends Pair>(
    method: string,
    tagger: EntityTagger,
    all: Item[],
    label: (pair: Item) => Chunk[] | undefined,
    progress: Progress,
  ): Promise<EntityTagger> {
    const pairs = sampleOf(all, PAIRS.retraining, LONGEST);
    const labelsOf = (pair: Item): Labels => ({ chunks: label(pair) });
    const labels = await this.stages.map(`${method}-labels`, pairs, PAIRS.batch, labelsOf, within(progress, 0, 0.4));
    return this.retrained(method, tagger, pairs, labels, within(progress, 0.4, 1));
  }

  /** Both taggers, after they have labelled the bitext together. */
  async coTrained(joint: JointTagger, all: AlignedPair[], progress: Progress): Promise<JointTagger> {
    const pairs = sampleOf(all, PAIRS.retraining, LONGEST);
    const label = (pair: AlignedPair): Record<Side, Labels> => labelJointly(joint, pair);
    const labels = await this.stages.map('multiview-labels', pairs, PAIRS.batch, label, within(progress, 0, 0.45));
    const [theirs, own] = [joint.source.tagger, joint.target.tagger];
    // A tagger that was given, or projected, has no lexicon yet.
    const background = own.background && {
      ...own.background,
      lexicon: own.background.lexicon ?? (await this.lexicon(theirs, all, quietly)),
    };
    const targets = labels.map(({ target }) => target);
    const stage = within(progress, 0.45, 0.85);
    const target = await this.retrained('multiview', { ...own, background }, pairs, targets, stage);
    // If the source were trained on the labels too, both would make the same mistakes. It only gets a lexicon of them.
    const source = await this.stages.run('multiview-source', () => {
      const sources = pairs.flatMap((pair, n) =>
        this.annotated.has(pair.source) ? [] : { words: pair.source.words, ...labels[n].source },
      );
      if (this.treebanks.source.length === 0 || sources.length === 0 || !theirs.background) return theirs;
      return trainEntityTagger(this.treebanks.source, {
        background: { ...theirs.background, lexicon: learnLexicon(linkedToThemselves(sources), theirs.types) },
        types: theirs.types,
        progress: within(progress, 0.85, 1),
      });
    });
    return { ...joint, source: { ...joint.source, tagger: source }, target: { ...joint.target, tagger: target } };
  }
}

function* linkedToThemselves(sentences: Sentence[]): Generator<LinkedPair> {
  for (const sentence of sentences) {
    const posteriors = sentence.words.map((_, word) => ({ source: word, target: word, strength: 1 }));
    yield { source: sentence, target: sentence, posteriors };
  }
}

const withoutTargetEntities = (data: TrainingData): TrainingData => ({
  ...data,
  treebank: [],
  parallel: data.parallel.map(({ source, target }) => ({ source, target: { words: target.words } })),
});

/** `has` says which sides have a treebank, and `models` which of them start from a model. */
function requireData(method: string, has: Record<Side | 'bitext', boolean>, models: Start<unknown>['models']): void {
  const isAlone = method === 'monolingual' || method === 'self-training';
  // The paper's methods train weakened taggers, for which a finished model is no help.
  const needs = {
    'a --treebank with entities': !has.target && !usesLinkEvidence(method) && method !== 'projection',
    'a --source-treebank with entities':
      !has.source && !isAlone && !(models.source && (usesLinkEvidence(method) || method === 'projection')),
    'a --bitext': !has.bitext && method !== 'monolingual',
  };
  const missing = Object.entries(needs).flatMap(([what, lacks]) => (lacks ? what : []));
  if (missing.length === 0) return;
  const remedy =
    method === 'multiview' && !has.target && !models.target
      ? 'An entity tagger needs a --treebank with entities, or else'
      : `The method "${method}" needs`;
  throw new Refusal(`${remedy} ${missing.join(' and ')}. Entities are IOB tags, or NER=B-PER in the MISC column.`);
}

export async function trainEntities(
  data: TrainingData,
  asked: string,
  progress: Progress,
  start: Start<EntityTagger> = FROM_SCRATCH,
): Promise<EntityModel> {
  const training = new EntityTraining(asked === 'projection' ? withoutTargetEntities(data) : data, start);
  if (start.predicted) return { target: { tagger: await training.withPredicted(start.predicted, progress) } };
  const { models } = start;
  const has = { ...bothSides((side) => training.treebanks[side].length > 0), bitext: allPairs(data).length > 0 };
  const isAlone = has.target && !models.source && !models.target && !(has.source && has.bitext);
  const method = asked === 'multiview' && isAlone ? 'monolingual' : asked;
  requireData(method, has, models);
  if (method === 'monolingual') return { target: { tagger: await training.alone('target', progress) } };
  if (method === 'self-training') {
    const tagger = await training.alone('target', within(progress, 0, 0.3));
    const label = ({ target }: Pair): Chunk[] => findEntities(tagger, target);
    const retrained = await training.retrainedOnBitext(method, tagger, allPairs(data), label, within(progress, 0.3, 1));
    return { target: { tagger: retrained } };
  }

  const first = retrains(method) && method !== 'projection' ? within(progress, 0, 0.55) : progress;
  const { aligner, pairs } = await alignedBitext(data, within(first, 0, 0.5));
  const source = await training.alone('source', within(first, 0.5, 0.7));
  const stage = within(first, 0.7, 0.9);
  const isProjected = method === 'projection' || !(has.target || models.target);
  const target = await (isProjected
    ? training.projected(source, pairs, stage)
    : usesLinkEvidence(method) && !models.target
      ? training.withLexicon(source, pairs, stage)
      : training.alone('target', stage));
  if (method === 'projection') return { target: { tagger: target } };
  const joint = usesLinkEvidence(method)
    ? training.withLinkEvidence({ source, target }, pairs, within(first, 0.9, 1))
    : await training.withBilingualView({ source, target }, pairs, method, within(first, 0.9, 1));
  if (!retrains(method)) return { ...joint, aligner };
  const last = within(progress, 0.55, 1);
  if (usesLinkEvidence(method)) return { ...(await training.coTrained(joint, pairs, last)), aligner };
  const label = (pair: AlignedPair): Chunk[] | undefined => tagJointly(joint, pair)[0].target.sentence.chunks;
  return { target: { tagger: await training.retrainedOnBitext(method, target, pairs, label, last) } };
}
