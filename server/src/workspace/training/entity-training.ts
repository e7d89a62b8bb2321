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
import { commonWordsOf } from '../../multiview/linked-words';
import { ruleOf } from '../../multiview/methods';
import { trainView } from '../../multiview/training';
import { RULES, usesWeakModels } from '../../multiview/view';
import { type Background, countCapitals, namesOf } from '../../tag/entities/features';
import { projectEntities } from '../../tag/entities/projection';
import { type EntityTagger, findEntities, trainEntityTagger } from '../../tag/entities/tagger';
import { induceClasses } from '../../tag/word-classes';
import { alignedBitext, sampleOf, Stages, withEntityAnnotation } from './multiview-stages';
import type { TrainingData } from './training';
import { allPairs } from './training-projection';

/** How many pairs each stage reads at most. They bound its time and memory. */
const PAIRS = { hearing: 4000, view: 3000, projection: 8000, retraining: 50_000, batch: 4000 };
const LONGEST = 150;

class EntityTraining {
  private readonly stages: Stages;
  readonly treebanks: Record<Side, Sentence[]>;
  /** Sentences that are annotated need no labels from a model. */
  private readonly annotated: Set<Sentence>;

  constructor(private readonly data: TrainingData) {
    const on = (side: Side): Sentence[] => withEntityAnnotation(data.parallel.map((pair) => pair[side]));
    this.treebanks = {
      source: withEntityAnnotation(data.sourceTreebank).concat(on('source')),
      target: withEntityAnnotation(data.treebank).concat(on('target')),
    };
    this.annotated = new Set([...this.treebanks.source, ...this.treebanks.target]);
    this.stages = new Stages('entities', data);
  }

  private background(side: Side, progress: Progress): Promise<Background> {
    progress('Learning word classes', 0);
    return this.stages.run(`background-${side}`, () => {
      const pairs = allPairs(this.data);
      const text = [...new Set([...this.treebanks[side], ...pairs.map((pair) => pair[side])])].map(formsOf);
      return {
        capitals: countCapitals(text),
        classes: pairs.length ? induceClasses(text) : undefined,
        foreignNames: namesOf(this.treebanks[otherSide(side)]),
      };
    });
  }

  alone(side: Side, progress: Progress): Promise<EntityTagger> {
    return this.stages.run(`alone-${side}`, async () => {
      const background = await this.background(side, progress);
      return trainEntityTagger(this.treebanks[side], { background, progress: within(progress, 0.4, 1) });
    });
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
    const commonWords = { source: commonWordsOf(this.treebanks.source), target: commonWordsOf(this.treebanks.target) };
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
    const weakened = await this.stages.run('weakened', () => ({
      source: trainEntityTagger(this.treebanks.source, { weakened: true }),
      target: trainEntityTagger(this.treebanks.target, { weakened: true }),
    }));
    const sideOf = (side: Side, weak: boolean): EntitySide => ({
      tagger: taggers[side],
      weakened: weak ? weakened[side] : undefined,
    });
    const view = await this.stages.run('view', () => {
      const sides = { source: sideOf('source', true), target: sideOf('target', true) };
      return trainView(
        'entities',
        entityLessons(sides, sampleOf(pairs, PAIRS.view, LONGEST)),
        within(progress, 0.5, 1),
      );
    });
    const rule = ruleOf(method);
    return {
      source: sideOf('source', usesWeakModels(rule)),
      target: sideOf('target', usesWeakModels(rule)),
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
      const options = { background: sides[side].tagger.background, predicted, progress: share };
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

function requireData(method: string, has: Record<Side | 'bitext', boolean>): void {
  const needs = {
    'a --treebank with entities': !has.target && method !== 'multiview' && method !== 'projection',
    'a --source-treebank with entities': !has.source && method !== 'monolingual' && method !== 'self-training',
    'a --bitext': !has.bitext && method !== 'monolingual',
  };
  const missing = Object.entries(needs).flatMap(([what, lacks]) => (lacks ? what : []));
  if (missing.length === 0) return;
  const remedy =
    method === 'multiview'
      ? 'An entity tagger needs a --treebank with entities, or else'
      : `The method "${method}" needs`;
  throw new Refusal(`${remedy} ${missing.join(' and ')}. Entities are IOB tags, or NER=B-PER in the MISC column.`);
}

export async function trainEntities(data: TrainingData, asked: string, progress: Progress): Promise<EntityModel> {
  const training = new EntityTraining(asked === 'projection' ? withoutTargetEntities(data) : data);
  const { treebanks } = training;
  const has = {
    source: treebanks.source.length > 0,
    target: treebanks.target.length > 0,
    bitext: allPairs(data).length > 0,
  };
  const method = asked === 'multiview' && has.target && !(has.source && has.bitext) ? 'monolingual' : asked;
  requireData(method, has);
  if (method === 'monolingual') return { target: { tagger: await training.alone('target', progress) } };
  if (method === 'self-training') {
    const tagger = await training.alone('target', within(progress, 0, 0.3));
    const label = ({ target }: Pair): { target: Chunk[] } => ({ target: findEntities(tagger, target) });
    return training.retrained(method, { target: { tagger } }, allPairs(data), label, within(progress, 0.3, 1));
  }

  const { aligner, pairs } = await alignedBitext(data, within(progress, 0, 0.2));
  const source = await training.alone('source', within(progress, 0.2, 0.32));
  const stage = within(progress, 0.32, 0.42);
  const target = await (has.target ? training.alone('target', stage) : training.projected(source, pairs, stage));
  if (method === 'projection') return { target: { tagger: target } };
  const joint =
    method === 'multiview'
      ? training.hearing({ source, target }, pairs, within(progress, 0.42, 0.45))
      : await training.viewed({ source, target }, pairs, method, within(progress, 0.42, method in RULES ? 1 : 0.5));
  if (method in RULES) return { ...joint, aligner };
  const label = (pair: AlignedPair): Record<Side, Chunk[] | undefined> => {
    const [best] = tagJointly(joint, pair);
    return { source: best.source.sentence.chunks, target: best.target.sentence.chunks };
  };
  const last = within(progress, 0.5, 1);
  if (method === 'retrained')
    return training.retrained<AlignedPair, 'target'>(method, { target: joint.target }, pairs, label, last);
  const sides = await training.retrained(method, { source: joint.source, target: joint.target }, pairs, label, last);
  return { ...joint, ...sides, aligner };
}
