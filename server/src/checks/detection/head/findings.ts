// What a finding on a head says, and its fixes.
import type { Change } from '../../../corpus/change';
import { baseRelation, ROOT, type Word } from '../../../corpus/sentence';
import { percent } from '../../../corpus/wording';
import type { Finding, Fix } from '../../finding';
import type { Prediction } from '../detector';
import {
  alternativesOf,
  aTag,
  countedRelation,
  type Reason,
  reasonFor,
  severityAt,
  type Proposal,
  proposalsIn,
  times,
  trustInFile,
} from '../explanation';
import { counterpartsOf } from '../pooling';
import { counterpart, counterpartOfHead, indexed, type IndexedSentence } from '../sentence';
import { HEAD_INPUTS, likelyTagsIn } from './candidates';
import {
  arcKeys,
  BY_RELATION,
  BY_TAGS,
  BY_WORDS,
  type HeadEvidence,
  type HeadInventory,
  majorityOnHead,
  Path,
  pathBetween,
  PATTERNS,
  timesAttached,
  timesMet,
} from './counts';
import { type Arc, reattach } from './reattach';
import { likeliestRelation } from './relations';

type HeadPrediction = Prediction<number, HeadInventory>;

/** A word as a message names it, with its number if the sentence has it twice. */
function named(words: Word[], word: number): string {
  if (word === ROOT) return 'the root';
  const { form } = words[word];
  return words.some((other, n) => n !== word && other.form === form) ? `"${form}" (word ${word + 1})` : `"${form}"`;
}

function projects(sentence: IndexedSentence, word: number, head: number): boolean {
  const translation = majorityOnHead(sentence, word);
  const [from, to] = [counterpart(translation, word), counterpartOfHead(translation, head)];
  return from !== undefined && to !== undefined && pathBetween(translation, from, to) === Path.Child;
}

function fromTranslation(sentence: IndexedSentence, word: number, proposed: number): Reason {
  const translation = majorityOnHead(sentence, word);
  const source = counterpart(translation, word);
  if (source === undefined) return { says: 'it has no sure translation' };
  const { form, head } = translation.words[source];
  if (head === undefined) return { says: `its translation "${form}" has no head` };
  return {
    says: `its translation "${form}" ${head === ROOT ? 'is the root' : `depends on "${translation.words[head].form}"`}`,
    supports: projects(sentence, word, proposed),
    gist: 'that is closer to the tree of the translation',
    // Explanations point into the first pair's translation, which is the one on show.
    translationWords: translation.pair !== 0 ? [] : head === ROOT ? [source] : [source, head],
  };
}

function reasonsAbout(
  { sentence, counts: { table }, inventory, noise }: HeadPrediction,
  { word, posterior, option, present, proposed }: Proposal<number>,
): (kind: HeadEvidence) => Reason {
  const { words } = sentence;
  const [presentName, proposedName] = [present, proposed].map((head) => named(words, head));
  const involved = [word, present, proposed].filter((n) => n !== ROOT);
  const input = (n: number, name: string): number => HEAD_INPUTS.valueIn(posterior.options[n], name);
  const odds = (name: string): string =>
    `${proposedName} ${percent(input(option, name))} and ${presentName} ${percent(input(0, name))}`;
  const counts = (head: number, pattern: number): { attached: number; share: number } => {
    const keys = new Int32Array(PATTERNS.length);
    if (arcKeys(inventory.leafTags, sentence, word)(head, keys) <= pattern) return { attached: 0, share: 0 };
    const attached = timesAttached(table, keys[pattern]);
    return { attached, share: attached / Math.max(1, timesMet(table, keys[pattern])) };
  };
  const shares = (pattern: number, subject: string): Reason => {
    const [ours, theirs] = [proposed, present].map((head) => counts(head, pattern).share);
    const like = proposed === ROOT ? 'is the root' : `depends on ${aTag(words[proposed].upos)}`;
    return {
      says: `in this corpus ${subject} in such a place ${like} ${percent(ours)} of the time (the present attachment: ${percent(theirs)})`,
      gist: 'this corpus seldom attaches such words as it is attached now',
      supports: ours > 2 * theirs && ours >= 0.1,
    };
  };
  const reasons: Record<HeadEvidence, () => Reason> = {
    annotation: () => trustInFile(noise.wrong),
    translation: () => fromTranslation(sentence, word, proposed),
    tags: () => shares(BY_TAGS, aTag(words[word].upos)),
    relation: () => {
      const reason = shares(BY_RELATION, `a word with the relation ${countedRelation(words[word].deprel ?? '_')}`);
      // It mostly repeats what the tags say.
      return { ...reason, supports: reason.supports && !reasons.tags().supports };
    },
    words: () => {
      const [ours, theirs] = [proposed, present].map((head) => counts(head, BY_WORDS).attached);
      const says =
        ours + theirs
          ? `elsewhere it is attached ${times(ours)} to ${proposedName} and ${times(theirs)} to ${presentName}`
          : 'what these words are attached to elsewhere';
      return { says, gist: 'that is more like the use of these words elsewhere', supports: ours > theirs };
    },
    tree: () =>
      input(0, 'crossings') > input(option, 'crossings')
        ? { says: 'the present arc crosses others', supports: true }
        : { says: 'how each arc fits the rest of the tree', gist: 'that fits the rest of the tree better' },
    parser: () => ({
      says: `a parser trained on other sentences gives ${odds('parser')}`,
      gist: 'a parser trained on other sentences doubts the present head',
      supports: input(option, 'parser') > Math.max(0.4, input(0, 'parser')),
    }),
    reranker: () => ({ says: `its best parses, reranked by the translation, give ${odds('reranker')}` }),
    joint: () => ({ says: `matching its subtrees with the translation's gives ${odds('joint')}` }),
    kind: () => ({ says: 'the tags of these words, and how sure they are' }),
  };
  // All other evidence is about the word and its two heads.
  return (kind) =>
    kind === 'annotation' || kind === 'translation' ? reasons[kind]() : { ...reasons[kind](), words: involved };
}

/** Relations are chosen for the `retagged` sentence, which has the likeliest tags. */
function fixFor(
  { counts, inventory, posteriors }: HeadPrediction,
  retagged: IndexedSentence,
  word: number,
  head: number,
): Fix & { deprel?: string } {
  const { words } = retagged;
  const belief = (arc: Arc): number =>
    posteriors[arc.word]?.probabilities[posteriors[arc.word]?.values.indexOf(arc.head) ?? -1] ?? 0;
  const arcs = reattach(words, word, head, belief).map((arc) => ({
    ...arc,
    deprel: likeliestRelation(counts.table, inventory, retagged, arc.word, arc.head),
  }));
  const steps = arcs.map((arc) =>
    arc.head === ROOT
      ? `make ${named(words, arc.word)} the root`
      : `attach ${named(words, arc.word)} to ${named(words, arc.head)}${arc.deprel ? ` as ${arc.deprel}` : ''}`,
  );
  const title = steps.join(', and ');
  return {
    title: title[0].toUpperCase() + title.slice(1),
    changes: arcs.map((arc): Change => ({ kind: 'setHead', ...arc })),
    deprel: arcs[0].deprel,
  };
}

function relatedTo(sentence: IndexedSentence, { word, proposed }: Proposal<number>): Finding['related'] {
  const others = counterpartsOf(sentence, word).map(({ at, form }) => ({ at, message: `Its translation, "${form}"` }));
  if (proposed === ROOT) return others;
  const message = `The likelier head, "${sentence.words[proposed].form}"`;
  return [{ at: { in: 'target', word: proposed }, message }, ...others];
}

export function headFindings(prediction: HeadPrediction): Finding[] {
  const { sentence, network } = prediction;
  const { words } = sentence;
  const proposals = proposalsIn(prediction.posteriors);
  if (!proposals.length) return [];
  const tags = likelyTagsIn(prediction);
  const retagged = indexed({ ...sentence, words: words.map((each, n) => ({ ...each, upos: tags[n] })) });
  return proposals.map((proposal): Finding => {
    const { word, posterior, confidence, option, present, proposed } = proposal;
    const { explanation, because } = reasonFor(network, HEAD_INPUTS, proposal, reasonsAbout(prediction, proposal));
    const fixes = alternativesOf(proposal, 0.15).map((head) => fixFor(prediction, retagged, word, head));
    const { deprel } = fixes[0];
    const sure = posterior.probabilities[option] >= 0.5;
    const now = present === ROOT ? 'is the root' : `is attached to ${named(words, present)}`;
    const better =
      proposed === ROOT
        ? `${sure ? 'is probably' : 'may be'} the root`
        : `${sure ? 'probably depends' : 'may depend'} on ${named(words, proposed)}`;
    const tagOfHead = (head: number): string => (head === ROOT ? 'root' : (words[head].upos ?? '_'));
    const conflicts = projects(sentence, word, proposed) && !projects(sentence, word, present);
    return {
      code: conflicts ? 'attachment-conflict' : 'doubtful-attachment',
      severity: severityAt(confidence),
      message: `"${words[word].form}" ${now} but ${better}${because}.`,
      at: { in: 'target', word, field: 'head' },
      confidence,
      related: relatedTo(sentence, proposal),
      fixes: fixes.map(({ title, changes }) => ({ title, changes })),
      suggestion: { field: 'head', value: String(proposed + 1), deprel },
      explanation,
      pattern: `${baseRelation(words[word].deprel ?? '_')} of ${tagOfHead(present)} → ${baseRelation(deprel ?? '_')} of ${tagOfHead(proposed)}`,
    };
  });
}
