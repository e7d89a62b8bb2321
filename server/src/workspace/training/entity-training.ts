// The stages that lead from whatever `train entities` is given to taggers that teach each other.
import { type AlignedPair, otherSide, type Pair, type Side } from '../../corpus/pair';
import { type Progress, within } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { type Chunk, formsOf, type Sentence } from '../../corpus/sentence';
import { defaultView } from '../../multiview/defaults';
import {
  entityLessons,
  type EntityModel,
  type EntitySide,
  type JointTagger,
  tagJointly,
  withHearing,
} from '../../multiview/entities';
import { commonWordsOf } from '../../multiview/entity-reading';
import { hears, retrains, ruleOf } from '../../multiview/methods';
import { bothSides } from '../../multiview/sides';
import { trainView } from '../../multiview/training';
import { usesWeakModels } from '../../multiview/view';
import { type Background, countCapitals, namesOf } from '../../tag/entities/features';
import { projectEntities } from '../../tag/entities/projection';
import { type EntityTagger, findEntities, trainEntityTagger } from '../../tag/entities/tagger';
import { induceClasses } from '../../tag/word-classes';
import { FROM_SCRATCH, type Start } from './multiview-options';
import { alignedBitext, sampleOf, Stages, withEntityAnnotation } from './multiview-stages';
import type { TrainingData } from './training';
import { allPairs } from './training-projection';

/** How many pairs each stage reads at most. They bound its time and memory. */
const PAIRS = { hearing: 3000, view: 2000, projection: 8000, retraining: 50_000, batch: 4000 };
const LONGEST = 150;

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
      return {
        capitals: countCapitals(text),
        classes: induceClasses(text),
        foreignNames: namesOf(this.treebanks[otherSide(side)]),
      };
    });
  }

  async alone(side: Side, progress: Progress): Promise<EntityTagger> {
    return (
      this.start.models[side] ??
      this.stages.run(`alone-${side}`, async () => {
        const background = await this.background(side, progress);
        return trainEntityTagger(this.treebanks[side], { background, progress: within(progress, 0.4, 1) });
      })
    );
  }

  /** The target's tagger from its treebank and from text that was labelled elsewhere. */
  async withPredicted(predicted: Sentence[], progress: Progress): Promise<EntityTagger> {
    if (!predicted.some(({ chunks }) => chunks?.length)) throw new Refusal('The --predicted file has no entities.');
    const background = this.start.models.target?.background ?? (await this.background('target', progress, predicted));
    return trainEntityTagger(this.treebanks.target, { background, predicted, progress: within(progress, 0.2, 1) });
  }

  projected(source: EntityTagger, pairs: AlignedPair[], progress: Progress): Promise<EntityTagger> {
    return this.stages.run('projected', async () => {
      const predicted = sampleOf(pairs, PAIRS.projection, LONGEST).flatMap((pair) => {
        const chunks = this.annotated.has(pair.source) ? pair.source.chunks : findEntities(source, pair.source);
        return projectEntities({ ...pair, source: { ...pair.source, chunks } }) ?? [];
      });
      if (!predicted.some(({ chunks }) => chunks?.length)) {
        throw new Refusal('No entity has links that are sure enough to project it over. Give more --bitext.');
      }
      const background = await this.background('target', progress);
      return trainEntityTagger([], { background, predicted, progress: within(progress, 0.4, 1) });
    });
  }

  hearing(taggers: Record<Side, EntityTagger>, pairs: AlignedPair[], progress: Progress): JointTagger {
    progress('Learning what linked words say', 0);
    const commonWords = bothSides((side) => commonWordsOf(this.treebanks[side]));
    const sides = withHearing(taggers, commonWords, sampleOf(pairs, PAIRS.hearing, LONGEST));
    return { ...sides, view: defaultView('entities'), rule: 'uniform' };
  }

  async viewed(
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
      return trainView(
        'entities',
        entityLessons(sides, sampleOf(pairs, PAIRS.view, LONGEST)),
        within(progress, 0.5, 1),
      );
    });
    const rule = ruleOf(method);
    return {
      ...bothSides((side) => sideOf(side, usesWeakModels(rule))),
      view,
      rule,
    };
  }

  /** The taggers of these sides, trained again with the bitext as `label` annotates it. */
  async retrained<Item extends Pair, Own extends Side>(
    method: string,
    sides: Record<Own, EntitySide>,
    all: Item[],
    label: (pair: Item) => Record<Own, Chunk[] | undefined>,
    progress: Progress,
  ): Promise<Record<Own, EntitySide>> {
    const pairs = sampleOf(all, PAIRS.retraining, LONGEST);
    const labels = await this.stages.map(`${method}-labels`, pairs, PAIRS.batch, label, within(progress, 0, 0.3));
    const [result, names] = [{ ...sides }, Object.keys(sides) as Own[]];
    for (const [n, side] of names.entries()) {
      const predicted = pairs.flatMap((pair, at) =>
        this.annotated.has(pair[side]) ? [] : { words: pair[side].words, chunks: labels[at][side] },
      );
      const share = within(within(progress, 0.3, 1), n / names.length, (n + 1) / names.length);
      const { background, types } = sides[side].tagger;
      const options = { background, types, predicted, progress: share };
      const tagger = await this.stages.run(`${method}-${side}`, () => trainEntityTagger(this.treebanks[side], options));
      result[side] = { ...sides[side], tagger };
    }
    return result;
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
    'a --treebank with entities': !has.target && !hears(method) && method !== 'projection',
    'a --source-treebank with entities':
      !has.source && !isAlone && !(models.source && (hears(method) || method === 'projection')),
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
    const label = ({ target }: Pair): { target: Chunk[] } => ({ target: findEntities(tagger, target) });
    return training.retrained(method, { target: { tagger } }, allPairs(data), label, within(progress, 0.3, 1));
  }

  const first = retrains(method) && method !== 'projection' ? within(progress, 0, 0.55) : progress;
  const { aligner, pairs } = await alignedBitext(data, within(first, 0, 0.5));
  const source = await training.alone('source', within(first, 0.5, 0.7));
  const stage = within(first, 0.7, 0.9);
  const isProjected = method === 'projection' || !(has.target || models.target);
  const target = await (isProjected ? training.projected(source, pairs, stage) : training.alone('target', stage));
  if (method === 'projection') return { target: { tagger: target } };
  const joint = hears(method)
    ? training.hearing({ source, target }, pairs, within(first, 0.9, 1))
    : await training.viewed({ source, target }, pairs, method, within(first, 0.9, 1));
  if (!retrains(method)) return { ...joint, aligner };
  const label = (pair: AlignedPair): Record<Side, Chunk[] | undefined> => {
    const [best] = tagJointly(joint, pair);
    return bothSides((side) => best[side].sentence.chunks);
  };
  const last = within(progress, 0.55, 1);
  const own = { target: joint.target };
  if (method === 'retrained') return training.retrained<AlignedPair, 'target'>(method, own, pairs, label, last);
  // A source model that came without its treebank would forget too much.
  const sides = await (has.source
    ? training.retrained(method, { ...own, source: joint.source }, pairs, label, last)
    : training.retrained<AlignedPair, 'target'>(method, own, pairs, label, last));
  return { ...joint, ...sides, aligner };
}
