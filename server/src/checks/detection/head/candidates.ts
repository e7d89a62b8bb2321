// The heads that a word might have, each with the evidence for it.
import { baseRelation, dominates, ROOT } from '../../../corpus/sentence';
import type { Inputs } from '../../../learn/network';
import { mean } from '../../../learn/numeric';
import type { CountTable } from '../../../learn/count-table';
import type { ParserModel } from '../../../methods/parse/parser';
import { UNIVERSAL_TAGS } from '../../validation/ud/inventory';
import {
  best,
  type Candidates,
  errorProbability,
  InputList,
  likelyValue,
  logScale,
  onlyCandidate,
  put,
} from '../candidates';
import type { Evidence, Posteriors } from '../detector';
import { linking } from '../pooling';
import { counterpart, counterpartOfHead, type IndexedSentence, totalStrength } from '../sentence';
import { addSharedInputs } from '../shared-inputs';
import type { TagEntry } from '../upos/counts';
import {
  arcKeys,
  type HeadEvidence,
  type HeadInventory,
  majorityOnHead,
  Path,
  pathBetween,
  PATTERNS,
  reachOf,
  timesAttached,
  timesMet,
  usualness,
  WIDE_PATTERNS,
} from './counts';
import { crossingRates, crossings } from './crossings';
import { type ArcPredictions, predictArcs } from './parser';

const COMMON_RELATIONS = (
  'acl advcl advmod amod appos aux case cc ccomp compound conj cop det fixed flat mark nmod nsubj nummod obj obl ' +
  'parataxis punct root xcomp'
).split(' ');

export const HEAD_INPUTS = new InputList<HeadEvidence>();
const shared = addSharedInputs(HEAD_INPUTS);
const COUNTS = PATTERNS.map(({ name, kind }) => ({
  share: HEAD_INPUTS.add(name, kind),
  surprise: HEAD_INPUTS.add(`${name}Surprise`, kind),
}));
const PATHS = new Map(
  [Path.Same, Path.Child, Path.Parent, Path.Sibling, Path.Grandchild, Path.Descendant, Path.Other].map((path) => [
    path,
    HEAD_INPUTS.add(`projected${Path[path]}`, 'translation'),
  ]),
);
const PROJECTED_PAST_GAP = HEAD_INPUTS.add('projectedPastGap', 'translation');
const PROJECTED_FROM_BELOW = HEAD_INPUTS.add('projectedFromBelow', 'translation');
const PROJECTED_IN_ORDER = HEAD_INPUTS.add('projectedInOrder', 'translation');
const HEAD_LINKED = HEAD_INPUTS.add('headLinked', 'translation');
const [IS_ROOT, LEFT, DISTANCE, ADJACENT, CROSSINGS, BELOW, GRANDPARENT, SIBLING, LEAF] = [
  'root',
  'left',
  'far',
  'adjacent',
  'crossings',
  'below',
  'grandparent',
  'sibling',
  'leaf',
].map((name) => HEAD_INPUTS.add(name, 'tree'));
const CROSSING_RATES = ['relationCrosses', 'wordCrosses'].map((name) => HEAD_INPUTS.add(name, 'tree'));
const TAG_DOUBT = HEAD_INPUTS.add('tagDoubt', 'kind');
const HEAD_TAG_DOUBT = HEAD_INPUTS.add('headTagDoubt', 'kind');
const PRESENT_HEAD_TAG_DOUBT = HEAD_INPUTS.add('presentHeadTagDoubt', 'kind');
const SENTENCE_TAG_DOUBT = HEAD_INPUTS.add('sentenceTagDoubt', 'kind');
const TAG = HEAD_INPUTS.addLabels('tag', 'kind', [...UNIVERSAL_TAGS]);
const HEAD_TAG = HEAD_INPUTS.addLabels('headTag', 'kind', [...UNIVERSAL_TAGS]);
const RELATION = HEAD_INPUTS.addLabels('relation', 'relation', COMMON_RELATIONS);
const SOURCE_RELATION = HEAD_INPUTS.addLabels('sourceRelation', 'translation', COMMON_RELATIONS);
const HEAD_SOURCE_RELATION = HEAD_INPUTS.addLabels('headSourceRelation', 'translation', COMMON_RELATIONS);
const PARSER = HEAD_INPUTS.add('parser', 'parser');
const PARSER_LOG = HEAD_INPUTS.add('parserLog', 'parser');
const PARSER_IN_TREE = HEAD_INPUTS.add('parserInTree', 'parser');
const PARSER_IN_TREE_LOG = HEAD_INPUTS.add('parserInTreeLog', 'parser');
const PARSER_ON_HEAD = HEAD_INPUTS.add('parserOnHead', 'parser');
const PARSER_ON_PRESENT_HEAD = HEAD_INPUTS.add('parserOnPresentHead', 'parser');
const PARSER_ON_SENTENCE = HEAD_INPUTS.add('parserOnSentence', 'parser');
const LEAF_TAG = HEAD_INPUTS.add('leafTag', 'tags');
const RERANKER = HEAD_INPUTS.add('reranker', 'reranker');
const JOINT = HEAD_INPUTS.add('joint', 'joint');

/** What earlier steps have made of the whole sentence. */
interface Predictions {
  /** For each word, the chance that its tag is wrong, and the universal tag that it most likely has. */
  tagDoubts: number[];
  likelyTags: (string | undefined)[];
  parser?: ArcPredictions;
}

const SHORTLIST = 5;
/** A head whose promise is this far below the file's is not worth weighing. */
const OUTCLASSED = 2.5;

/** How strongly the links put each path between the translations of a word and of a head, as a mean over translations. */
function projectedPaths(sentence: IndexedSentence, word: number, head: number): Map<Path, number> {
  const paths = new Map<Path, number>();
  const translations = linking(sentence, word);
  for (const translation of translations) {
    for (const from of translation.linksOf[word]) {
      for (const to of head === ROOT ? [{ source: ROOT, strength: 1 }] : translation.linksOf[head]) {
        const path = pathBetween(translation, from.source, to.source);
        paths.set(path, (paths.get(path) ?? 0) + (from.strength * to.strength) / translations.length);
      }
    }
  }
  return paths;
}

function putProjection(option: Inputs, sentence: IndexedSentence, word: number, head: number): void {
  if (!sentence.translations.length) return;
  for (const [path, strength] of projectedPaths(sentence, word, head)) put(option, PATHS.get(path), strength);
  const translation = majorityOnHead(sentence, word);
  const { links, linksOf } = translation;
  const source = counterpart(translation, word);
  const headSource = counterpartOfHead(translation, head);
  if (head !== ROOT) put(option, HEAD_LINKED, totalStrength(linksOf[head]));
  if (headSource === undefined) return;
  if (head !== ROOT) put(option, HEAD_SOURCE_RELATION.get(baseRelation(translation.words[headSource].deprel ?? '')));
  // A word with no translation may still have dependents whose translations hang from the head's.
  const below = sentence.dependents[word].map((n) => counterpart(translation, n));
  const isFromBelow = below.some((n) => n !== undefined && translation.words[n].head === headSource);
  put(option, PROJECTED_FROM_BELOW, isFromBelow);
  if (source === undefined) return;
  const above = translation.words[source].head;
  if (above === headSource) put(option, PROJECTED_IN_ORDER, headSource < source === head < word);
  else if (above !== undefined && above !== ROOT && translation.words[above].head === headSource) {
    put(option, PROJECTED_PAST_GAP, !links.some((link) => link.source === above && link.strength >= 0.3));
  }
}

function putShape(option: Inputs, table: CountTable, sentence: IndexedSentence, word: number, head: number): void {
  const { words, dependents } = sentence;
  const present = words[word].head ?? ROOT;
  const crossed = crossings(sentence, word, head);
  put(option, CROSSINGS, Math.min(crossed, 4) / 3);
  if (crossed)
    crossingRates(table, sentence, word).forEach((share, n) => put(option, CROSSING_RATES[n], 2 * Math.sqrt(share)));
  put(option, GRANDPARENT, present !== ROOT && words[present].head === head);
  if (head === ROOT) return put(option, IS_ROOT);
  put(option, LEFT, head < word);
  put(option, DISTANCE, Math.log(Math.abs(head - word)) / 3);
  put(option, ADJACENT, Math.abs(head - word) === 1);
  put(option, BELOW, dominates(words, word, head));
  put(option, SIBLING, words[head].head === present);
  const isLeaf = dependents[head].every((n) => n === word);
  put(option, LEAF, isLeaf);
}

function candidatesFor(
  evidence: Evidence<HeadInventory>,
  word: number,
  { tagDoubts, likelyTags, parser }: Predictions,
): Candidates<number> | undefined {
  const { sentence, counts, inventory, noise } = evidence;
  const { words } = sentence;
  const { head: present, deprel = '' } = words[word];
  if (present === undefined || present === word) return undefined;
  const { table } = counts;
  const translation = majorityOnHead(sentence, word);
  const arc = parser?.afresh;
  const keys = new Int32Array(PATTERNS.length);
  const fill = arcKeys(inventory.leafTags, sentence, word);
  const source = counterpart(translation, word);
  const above = source === undefined ? undefined : translation.words[source].head;
  const parserOn = (n: number): number => (n === ROOT ? 1 : (arc?.(n, words[n].head ?? ROOT) ?? 0));

  const promise = (head: number): number => {
    // The relation is left out: if the head is wrong, so it often is.
    const usual = usualness(table, keys, Math.min(WIDE_PATTERNS - 1, fill(head, keys)));
    const projected = above !== undefined && above === counterpartOfHead(translation, head);
    return usual + (projected ? 2 : 0) + (arc ? 4 * logScale(arc(word, head)) : 0);
  };
  const others = reachOf(sentence, word).filter((head) => head !== present);
  const alternatives = best(others, promise, SHORTLIST, promise(present) - OUTCLASSED);
  if (!alternatives.length) return onlyCandidate(present);

  const common = shared.of(evidence, word);
  put(common, TAG.get(likelyTags[word]));
  put(common, RELATION.get(baseRelation(deprel)));
  put(common, TAG_DOUBT, tagDoubts[word]);
  put(common, PRESENT_HEAD_TAG_DOUBT, tagDoubts[present] ?? 0);
  put(common, SENTENCE_TAG_DOUBT, 3 * mean(tagDoubts));
  if (source !== undefined) put(common, SOURCE_RELATION.get(baseRelation(translation.words[source].deprel ?? '')));
  if (arc) {
    put(common, PARSER_ON_PRESENT_HEAD, parserOn(present));
    put(common, PARSER_ON_SENTENCE, 2 * (1 - mean(words.map((_, n) => parserOn(n)))));
  }

  const heads = [present, ...alternatives];
  const options = shared.optionsFor(heads, common, noise, (option, head) => {
    const filled = fill(head, keys);
    put(option, LEAF_TAG, filled === 0);
    for (let n = 0; n < filled; n++) {
      const [met, attached] = [timesMet(table, keys[n]), timesAttached(table, keys[n])];
      put(option, COUNTS[n].share, attached / (met + 1));
      put(option, COUNTS[n].surprise, 1 - logScale((attached + 1) / (met + 1)));
    }
    putProjection(option, sentence, word, head);
    putShape(option, table, sentence, word, head);
    if (head !== ROOT) put(option, HEAD_TAG.get(likelyTags[head]));
    put(option, HEAD_TAG_DOUBT, tagDoubts[head] ?? 0);
    if (parser) {
      put(option, PARSER, parser.afresh(word, head));
      put(option, PARSER_LOG, logScale(parser.afresh(word, head)));
      put(option, PARSER_IN_TREE, parser.inTree(word, head));
      put(option, PARSER_IN_TREE_LOG, logScale(parser.inTree(word, head)));
      put(option, PARSER_ON_HEAD, parserOn(head));
      put(option, RERANKER, parser.reranked?.(word, head) ?? 0);
      put(option, JOINT, parser.joint?.(word, head) ?? 0);
    }
  });
  return { values: heads, options };
}

export const likelyTagsIn = ({ earlier }: Evidence): (string | undefined)[] =>
  (earlier.tags as Posteriors<string>).map((posterior) => likelyValue(posterior));

export function headCandidates(evidence: Evidence<HeadInventory, ParserModel>): (Candidates<number> | undefined)[] {
  const { sentence, counts, earlier, outOfFold } = evidence;
  const tags = likelyTagsIn(evidence);
  const known = counts.inventories.tags as TagEntry[];
  const likelyTags = tags.map((tag) => known.find(({ name }) => name === tag)?.universal);
  const parser = outOfFold && predictArcs(outOfFold, sentence, tags, likelyTags);
  const predictions = { tagDoubts: earlier.tags.map(errorProbability), likelyTags, parser };
  return sentence.words.map((_, word) => candidatesFor(evidence, word, predictions));
}
