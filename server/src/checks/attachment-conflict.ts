import type { Change } from '../corpus/change';
import { otherSide, type Side } from '../corpus/pair';
import { baseRelation, ROOT, type Word } from '../corpus/sentence';
import { percent } from '../corpus/wording';
import type { Finding, Fix, Rule } from './finding';
import {
  arcKeys,
  BY_RELATION,
  BY_TAGS,
  BY_WORDS,
  type HeadEvidence,
  Path,
  pathBetween,
  PATTERNS,
  timesAttached,
  timesMet,
} from './ranking/arc-counts';
import { counterpart, type View } from './ranking/case';
import { HEAD_INPUTS } from './ranking/head-ballot';
import type { Hearing } from './ranking/hearing';
import { doubtOf, likeliest, type Verdict } from './ranking/judge';
import { aTag, type Reason, reasonFor, REPORTED, rounded, severityAt, times, trustInFile } from './ranking/reasons';
import { type Arc, reattach } from './ranking/reattach';

export const ATTACHMENT_RULES: Rule[] = [
  {
    code: 'attachment-conflict',
    severity: 'warning',
    summary: "A word's head disagrees with its translation's, in a way that is unusual for these two corpora.",
    doc:
      'The word is linked to one whose head is linked to another word of this sentence. How often such an arc carries over ' +
      'is learned for each relation from the two files, so regular differences are left alone. A parser that was not trained ' +
      'on this sentence has its say too. The fix sets head and relation together. If that alone would make a cycle or a ' +
      'second root, it also moves one other word, which its title names.',
  },
  {
    code: 'doubtful-attachment',
    severity: 'warning',
    summary: "A word's head goes against the rest of the corpus.",
    doc:
      'The same evidence and fix as for `attachment-conflict`, where the translation is missing or is not what speaks for ' +
      'the proposed head.',
  },
];

/** A word as a message names it, with its number if the sentence has it twice. */
function named(words: Word[], word: number): string {
  if (word === ROOT) return 'the root';
  const { form } = words[word];
  return words.some((other, n) => n !== word && other.form === form) ? `"${form}" (word ${word + 1})` : `"${form}"`;
}

function projects(view: View, word: number, head: number): boolean {
  const [from, to] = [counterpart(view, word), head === ROOT ? ROOT : counterpart(view, head)];
  return from !== undefined && to !== undefined && pathBetween(view, from, to) === Path.Child;
}

function fromTranslation(view: View, word: number, proposed: number): Reason {
  const source = counterpart(view, word);
  if (source === undefined) return { says: 'it has no sure translation' };
  const { form, head } = view.translation[source];
  if (head === undefined) return { says: `its translation "${form}" has no head` };
  return {
    says: `its translation "${form}" ${head === ROOT ? 'is the root' : `depends on "${view.translation[head].form}"`}`,
    supports: projects(view, word, proposed),
    gist: 'that is closer to the tree of the translation',
    translationWords: head === ROOT ? [source] : [source, head],
  };
}

function reasonsAbout(
  { view, judge }: Hearing,
  word: number,
  verdict: Verdict<number>,
  option: number,
): (kind: HeadEvidence) => Reason {
  const { words } = view;
  const [present, proposed] = [verdict.values[0], verdict.values[option]];
  const [presentName, proposedName] = [present, proposed].map((head) => named(words, head));
  const involved = [word, present, proposed].filter((n) => n !== ROOT);
  const input = (n: number, name: string): number => HEAD_INPUTS.valueIn(verdict.options[n], name);
  const odds = (name: string): string =>
    `${proposedName} ${percent(input(option, name))} and ${presentName} ${percent(input(0, name))}`;
  const counts = (head: number, pattern: number): { attached: number; share: number } => {
    const keys = new Int32Array(PATTERNS.length);
    if (arcKeys(judge.usage.leafTags, view, word)(head, keys) <= pattern) return { attached: 0, share: 0 };
    const attached = timesAttached(judge.usage.tally, keys[pattern]);
    return { attached, share: attached / Math.max(1, timesMet(judge.usage.tally, keys[pattern])) };
  };
  const shares = (pattern: number, subject: string): Reason => {
    const [ours, theirs] = [proposed, present].map((head) => counts(head, pattern).share);
    const like = proposed === ROOT ? 'is the root' : `depends on ${aTag(words[proposed].upos)}`;
    return {
      says: `in this corpus ${subject} in such a place ${like} ${percent(ours)} of the time (the present attachment: ${percent(theirs)})`,
      gist: 'this corpus seldom attaches such words as it is attached now',
      supports: ours > 2 * theirs && ours >= 0.1,
      words: involved,
    };
  };
  const reasons: Record<HeadEvidence, () => Reason> = {
    annotation: () => trustInFile(judge.noise.heads.wrong),
    translation: () => fromTranslation(view, word, proposed),
    tags: () => shares(BY_TAGS, aTag(words[word].upos)),
    relation: () => {
      const reason = shares(BY_RELATION, `a word with the relation ${words[word].deprel ?? '_'}`);
      // It mostly repeats what the tags say.
      return { ...reason, supports: reason.supports && !reasons.tags().supports };
    },
    words: () => {
      const [ours, theirs] = [proposed, present].map((head) => counts(head, BY_WORDS).attached);
      const says =
        ours + theirs
          ? `elsewhere it is attached ${times(ours)} to ${proposedName} and ${times(theirs)} to ${presentName}`
          : 'what these words are attached to elsewhere';
      return {
        says,
        gist: 'that is more like the use of these words elsewhere',
        supports: ours > theirs,
        words: involved,
      };
    },
    tree: () =>
      input(0, 'crossings') > input(option, 'crossings')
        ? { says: 'the present arc crosses others', supports: true, words: involved }
        : {
            says: 'how each arc fits the rest of the tree',
            gist: 'that fits the rest of the tree better',
            words: involved,
          },
    parser: () => ({
      says: `a parser trained on other sentences gives ${odds('parser')}`,
      gist: 'a parser trained on other sentences doubts the present head',
      supports: input(option, 'parser') > Math.max(0.4, input(0, 'parser')),
      words: involved,
    }),
    reranker: () => ({
      says: `its best parses, reranked by the translation, give ${odds('reranker')}`,
      words: involved,
    }),
    joint: () => ({ says: `matching its subtrees with the translation's gives ${odds('joint')}`, words: involved }),
    kind: () => ({ says: 'the tags of these words, and how sure they are', words: involved }),
  };
  return (kind) => reasons[kind]();
}

function fixFor(
  { view: { words }, heads, relationFor }: Hearing,
  word: number,
  head: number,
): Fix & { deprel?: string } {
  const belief = (arc: Arc): number =>
    heads[arc.word]?.probabilities[heads[arc.word]?.values.indexOf(arc.head) ?? -1] ?? 0;
  const arcs = reattach(words, word, head, belief).map((arc) => ({ ...arc, deprel: relationFor(arc.word, arc.head) }));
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

export function attachmentConflicts(hearing: Hearing, side: Side): Finding[] {
  const { view, networks } = hearing;
  const { words } = view;
  return hearing.heads.flatMap((verdict, word): Finding[] => {
    const confidence = rounded(doubtOf(verdict));
    if (!verdict || verdict.values.length < 2 || confidence < REPORTED) return [];
    const option = likeliest(verdict, 1);
    const [present, proposed] = [verdict.values[0], verdict.values[option]];
    const { explanation, because } = reasonFor(
      networks.heads,
      HEAD_INPUTS,
      verdict,
      option,
      reasonsAbout(hearing, word, verdict, option),
    );
    const fixes = verdict.values
      .map((head, n) => ({ head, probability: verdict.probabilities[n] }))
      .filter(({ probability }, n) => n === option || (n > 0 && probability >= 0.15 * confidence))
      .sort((a, b) => b.probability - a.probability)
      .map(({ head }) => fixFor(hearing, word, head));
    const { deprel } = fixes[0];
    const sure = verdict.probabilities[option] >= 0.5;
    const now = present === ROOT ? 'is the root' : `is attached to ${named(words, present)}`;
    const better =
      proposed === ROOT
        ? `${sure ? 'is probably' : 'may be'} the root`
        : `${sure ? 'probably depends' : 'may depend'} on ${named(words, proposed)}`;
    const source = counterpart(view, word);
    const tagOfHead = (head: number): string => (head === ROOT ? 'root' : (words[head].upos ?? '_'));
    return [
      {
        code:
          projects(view, word, proposed) && !projects(view, word, present)
            ? 'attachment-conflict'
            : 'doubtful-attachment',
        severity: severityAt(confidence),
        message: `"${words[word].form}" ${now} but ${better}${because}.`,
        at: { in: side, word, field: 'head' },
        confidence,
        related: [
          ...(proposed === ROOT
            ? []
            : [{ at: { in: side, word: proposed }, message: `The likelier head, "${words[proposed].form}"` }]),
          ...(source === undefined
            ? []
            : [
                {
                  at: { in: otherSide(side), word: source },
                  message: `Its translation, "${view.translation[source].form}"`,
                },
              ]),
        ],
        fixes: fixes.map(({ title, changes }) => ({ title, changes })),
        suggestion: { field: 'head', value: String(proposed + 1), deprel },
        explanation,
        pattern: `${baseRelation(words[word].deprel ?? '_')} of ${tagOfHead(present)} → ${baseRelation(deprel ?? '_')} of ${tagOfHead(proposed)}`,
      },
    ];
  });
}
