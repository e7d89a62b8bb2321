// A stored weight is found by its feature's hash or position, so a changed extractor misreads every older model.
// Each set of features therefore has a fingerprint: a hash of what its extractors give for one sentence pair.
import { createHash } from 'node:crypto';
import { formsOf, type Sentence } from '../corpus/sentence';
import { detectTagSet } from '../corpus/tagsets';
import type { Crf } from '../learn/crf';
import { TreeParts } from '../learn/tree-parts';
import { BitextBuilder } from '../methods/align/bitext';
import { JUMP_TABLE } from '../methods/align/jumps';
import { FEATURE_NAMES, LinkTable, PairFeatures } from '../methods/multiview/features';
import { oneHotHeads, chartWithLinkEvidence } from '../methods/multiview/linked-heads';
import { chainWithLinkEvidence } from '../methods/multiview/linked-words';
import { entityMarginals } from '../methods/multiview/entity-marginals';
import { nodeListsOf } from '../methods/multiview/nodes';
import type { Chart } from '../methods/parse/chart';
import { type Context, contextOf } from '../methods/parse/context';
import { extractFeatures, FEATURE_GROUPS } from '../methods/parse/features';
import { FeatureList, tableSize } from '../methods/parse/features/group';
import { knownHeads } from '../methods/parse/input';
import { relationClassifier } from '../methods/parse/labeller';
import { subwordsOf } from '../methods/parse/phrases/lexicon';
import { extraTagFeatures } from '../methods/parse/pipeline';
import { prune } from '../methods/parse/pruner';
import { subtreesOf } from '../methods/parse/subtrees/lists-and-rules';
import { measurePart } from '../methods/rerank/examples';
import type { TranslatedList } from '../methods/rerank/feature';
import { FEATURES } from '../methods/rerank/features';
import { listOf } from '../methods/rerank/list';
import { translationOf } from '../methods/rerank/translation';
import { TEMPLATES } from '../methods/tag/bracketer';
import { chunkFeatures } from '../methods/tag/chunker';
import { labelsOf } from '../methods/tag/entities/labels';
import { learnLexicon } from '../methods/tag/entities/lexicon';
import { featuresOf } from '../methods/tag/entities/tagger';
import { tagFeatures } from '../methods/tag/features';
import { shapeOf } from '../methods/tag/spelling';
import { PROBE, withPhrases } from './probe';

const { source, target, posteriors } = PROBE;
const FORMS = formsOf(target);
const CLASSES = new Map(FORMS.map((form, n) => [form, [n % 3, n]]));
const TRANSLATION = { sentence: source, posteriors };

/** For extractors that only give scores: weights that differ from place to place show which places were read. */
function distinctWeights(length: number): Float32Array {
  const weights = new Float32Array(length);
  for (let n = 0; n < length; n++) weights[n] = (1 + ((n * 37) % 101)) / 256;
  return weights;
}

const emptyCrf = (labels: number): Crf => ({
  labels,
  index: new Int32Array(4),
  weights: new Float32Array(0),
  transitions: distinctWeights((labels + 1) ** 2),
});

function parserProbe(): { context: Context; parts: TreeParts; heads: Int32Array } {
  const input = { sentence: target, translation: TRANSLATION, otherTags: ['NOUN'], wordClasses: [...FORMS.keys()] };
  const heads = knownHeads(target);
  // Each word has its own head and the word before it to choose from.
  const candidates = Array.from(heads, (head, node) => (node ? [...new Set([head, node - 1])] : []));
  return { context: contextOf(input, subtreesOf(Array(4).fill(PROBE))), parts: new TreeParts(candidates, 2), heads };
}

function dependencyFeatures(): unknown {
  const { context, parts, heads } = parserProbe();
  const list = new FeatureList(tableSize(2 ** 22));
  extractFeatures(list, context, parts, FEATURE_GROUPS);
  const model = { weights: distinctWeights(tableSize(1) + 2), readsTranslation: true };
  const relationsOf = relationClassifier({ ...model, relations: ['a', 'b'], uses: Uint8Array.of(3, 3) }, context);
  return [
    list.indexes.subarray(0, list.length),
    prune({ ...model, weights: model.weights.subarray(2) }, context).probabilities,
    FORMS.map((_, word) => relationsOf(heads, word + 1).map(({ probability }) => probability)),
    extraTagFeatures(TRANSLATION, FORMS.length).map((own) => own.map(({ name, value }) => [name, value])),
  ];
}

function viewFeatures(): unknown {
  const pair = new PairFeatures(new LinkTable(posteriors, source.words.length, FORMS.length));
  const [sources, targets] = [source, target].map((sentence) => nodeListsOf([sentence], 'trees').nodes);
  const ofNodes = sources.flatMap((node) =>
    targets.map((other) => pair.read(node, other) && [pair.slots, pair.values].map((all) => all.slice(0, pair.count))),
  );
  const weights = distinctWeights(2 ** 14);
  const { context, parts } = parserProbe();
  const chart = { context, parts, scores: new Float64Array(parts.arcCount) } as Chart;
  const ofArcs = chartWithLinkEvidence(
    weights,
    { source: oneHotHeads(knownHeads(source)), target: chart, links: posteriors },
    1,
  );
  const [theirs, own] = [source, target].map((sentence) =>
    entityMarginals({ types: ['PER'], crf: emptyCrf(3) }, new Set(['sah']), sentence),
  );
  const ofWords = chainWithLinkEvidence(weights, { source: theirs, target: own, links: posteriors }, 1);
  return [FEATURE_NAMES, ofNodes, ofArcs.scores, ofWords.scores];
}

function rerankingFeatures(asTree: (sentence: Sentence) => Sentence): unknown {
  const [sentence, translation] = [target, source].map(asTree);
  const tagSet = detectTagSet([target]);
  const list = listOf([{ sentence, score: 0 }], tagSet, translationOf(translation, tagSet, PROBE, FORMS.length));
  return FEATURES.map((feature) => {
    const values: unknown[] = [feature.name];
    const [parse, translated] = [list.parses[0], list as TranslatedList];
    if (feature.over === 'parses') {
      feature.measure(parse, translated, (value) => values.push(value), {});
      feature.count?.(parse, translated, (...event) => values.push(event));
    } else list[feature.over].forEach((_, part) => measurePart(feature, list, part, (...found) => values.push(found)));
    return values;
  });
}

const hashesAndValues = ({ hashes, values }: ReturnType<typeof tagFeatures>): unknown => [hashes, values];

/** What each set of features gives for the probe. No property name is part of it, so renaming changes nothing. */
const EXTRACTORS = {
  alignment() {
    const builder = new BitextBuilder(true);
    builder.add(PROBE);
    builder.add({ source: { words: FORMS.map((form) => ({ form })) }, target });
    const { vocabulary, bitext } = builder.finish();
    return [vocabulary.map((keys) => [...keys]), bitext.shapes, JUMP_TABLE];
  },
  tagging() {
    const guidePosteriors = FORMS.map(() => Float64Array.of(0.75, 0.25));
    const features = tagFeatures(FORMS, { classes: CLASSES, extra: [[{ name: 'clue' }]], guidePosteriors });
    return [hashesAndValues(features), FORMS.map(shapeOf)];
  },
  chunking() {
    const options = { classes: CLASSES, guide: { labels: ['O', 'B-NP'], crf: emptyCrf(2) } };
    const tags = target.words.map(({ upos = '' }) => upos);
    return [hashesAndValues(chunkFeatures(options, { forms: FORMS, tags })), TEMPLATES];
  },
  entity() {
    const background = {
      capitals: new Map([['mira', 3]]),
      plain: new Set(['a']),
      classes: CLASSES,
      lexicon: learnLexicon([PROBE], ['PER']),
      foreignNames: new Map([['Öl-Boote', 'PER']]),
    };
    const features = [background, undefined].map((known) => hashesAndValues(featuresOf(['Anna', ...FORMS], known)));
    const entities = [0, 1].map((n) => ({ type: 'PER', from: n, to: 1 + 3 * n }));
    return [features, labelsOf(entities, 5, ['LOC', 'PER'])];
  },
  dependency: dependencyFeatures,
  phrase: () => FORMS.map(subwordsOf),
  'bilingual view': viewFeatures,
  reranking: () => [rerankingFeatures((sentence) => sentence), rerankingFeatures(withPhrases)],
};

export type FeatureSet = keyof typeof EXTRACTORS;

/** Rounded, so that adding in another order changes nothing. */
function plain(value: unknown): unknown {
  if (typeof value === 'number') return Math.round(value * 1e4);
  return Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from(value as unknown[], plain) : value;
}

const known: Partial<Record<FeatureSet, string>> = {};

export const fingerprintOf = (features: FeatureSet): string =>
  (known[features] ??= createHash('sha256')
    .update(JSON.stringify(plain(EXTRACTORS[features]())))
    .digest('hex')
    .slice(0, 12));
