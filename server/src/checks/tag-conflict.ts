import { otherSide, type Side } from '../corpus/pair';
import { percent } from '../corpus/wording';
import { hashText } from '../learn/hash';
import type { Finding, Rule } from './finding';
import { counterpart } from './ranking/case';
import type { Hearing } from './ranking/hearing';
import { doubtOf, likeliest, type Verdict } from './ranking/judge';
import { type Reason, reasonFor, REPORTED, rounded, severityAt, times, trustInFile } from './ranking/reasons';
import { TAG_INPUTS } from './ranking/tag-ballot';
import {
  BETWEEN,
  type Context,
  contextKey,
  ENDING,
  FINE_TAG,
  RELATION,
  TAG_PAIR,
  type TagEvidence,
  timesSeen,
  WORD,
  WORD_PROJECTED,
} from './ranking/tag-counts';

export const TAG_RULES: Rule[] = [
  {
    code: 'tag-conflict',
    severity: 'warning',
    summary: "A word's tag disagrees with its translation, and the corpus sides with the translation.",
    doc:
      'Translations often change a part of speech, so disagreement alone is never reported. The projected tag must also ' +
      'fit what this corpus does with the word elsewhere, with its ending, between its neighbours and in its relation, and the ' +
      'pair of tags must not be a regular difference between the two languages. Hover lists each kind of evidence with its ' +
      'weight. The fix retags the word.',
  },
  {
    code: 'doubtful-tag',
    severity: 'warning',
    summary: "A word's tag goes against the rest of the corpus.",
    doc:
      'The same evidence as for `tag-conflict`, where the translation is missing or is not what speaks for the proposed tag. ' +
      'The fix retags the word.',
  },
];

function reasonsAbout(
  hearing: Hearing,
  word: number,
  verdict: Verdict<string>,
  option: number,
): (kind: TagEvidence) => Reason {
  const { view, judge, universalOf } = hearing;
  const [present, proposed] = [verdict.values[0], verdict.values[option]];
  const { form, deprel, xpos } = view.words[word];
  const source = counterpart(view, word);
  const translation = source === undefined ? undefined : view.translation[source];
  const translationWords = source === undefined ? [] : [source];
  const compare = (context: Context, aspect: string, lead: string): Reason => {
    const key = contextKey(context, view, word);
    const [ours, theirs] = [proposed, present].map((tag) =>
      timesSeen(judge.usage.tally, key, hashText(context.projected ? universalOf(tag) : tag)),
    );
    const counts = Math.round(theirs) === 0 ? `never ${present}` : `${present} ${times(theirs)}`;
    return {
      says:
        Math.round(ours) === 0
          ? `${lead} never ${proposed}${Math.round(theirs) ? `, but ${counts}` : ` or ${present}`}`
          : `${lead} ${proposed} ${times(ours)} and ${counts}`,
      supports: Math.round(ours) > Math.round(theirs),
      gist: `${proposed} fits ${aspect} better`,
    };
  };
  const beside = (n: number, edge: string): string =>
    n in view.words ? (view.words[n].upos ?? 'an untagged word') : edge;
  const reasons: Record<TagEvidence, () => Reason> = {
    annotation: () => trustInFile(judge.noise.tags.wrong),
    translation: () => ({
      says: translation ? `it translates the ${translation.upos} "${translation.form}"` : 'it has no sure translation',
      supports: translation?.upos === universalOf(proposed),
      translationWords,
    }),
    'other-translations': () =>
      compare(WORD_PROJECTED, 'the translations of such words', `elsewhere the translation of "${form}" is`),
    'tag-pairs': () => ({
      ...compare(TAG_PAIR, 'how this corpus renders its translation', `words that translate ${translation?.upos} are`),
      supports: false,
      translationWords,
    }),
    word: () => compare(WORD, 'its use elsewhere', `elsewhere "${form}" is`),
    shape: () => compare(ENDING, 'its spelling', `similar words ending in "${[...form].slice(-2).join('')}" are`),
    neighbours: () => ({
      ...compare(
        BETWEEN,
        'its neighbours',
        `such words between ${beside(word - 1, 'the start')} and ${beside(word + 1, 'the end')} are`,
      ),
      words: [word - 1, word + 1].filter((n) => n in view.words),
    }),
    syntax: () =>
      deprel
        ? compare(RELATION, 'its place in the tree', `words attached as ${deprel} are`)
        : { says: 'it has no relation' },
    morphology: () =>
      xpos
        ? compare(FINE_TAG, 'its features', `words with the XPOS ${xpos} are`)
        : { says: 'how its features fit each tag' },
    tagger: () => {
      const [ours, theirs] = [option, 0].map((n) => TAG_INPUTS.valueIn(verdict.options[n], 'tagger'));
      return {
        says: `a tagger trained on other sentences gives ${proposed} ${percent(ours)} and ${present} ${percent(theirs)}`,
        supports: ours > Math.max(theirs, 0.5),
      };
    },
    kind: () => ({ says: `how common ${proposed} and ${present} are in this corpus` }),
  };
  return (kind) => reasons[kind]();
}

/** Treebanks draw the lines between these classes in different places. */
const SMALL_WORDS = new Set(['ADP', 'ADV', 'AUX', 'CCONJ', 'DET', 'PART', 'PRON', 'SCONJ']);
const HABIT = { times: 5, exceptions: 0.05 };
/** In parsed files, about half of the doubted habits were errors. */
const DOUBT_OF_HABIT = 0.5;

/** Whether the corpus tags this small word so as a rule, and hardly ever as proposed. */
function isHabit({ view, judge, universalOf }: Hearing, word: number, present: string, proposed: string): boolean {
  if (![present, proposed].every((tag) => SMALL_WORDS.has(universalOf(tag)))) return false;
  const seenAs = (tag: string): number => timesSeen(judge.usage.tally, contextKey(WORD, view, word), hashText(tag));
  return seenAs(present) >= HABIT.times && seenAs(proposed) <= HABIT.exceptions * seenAs(present);
}

export function tagConflicts(hearing: Hearing, side: Side): Finding[] {
  const { view, judge, networks, scheme, universalOf } = hearing;
  return hearing.tags.flatMap((verdict, word): Finding[] => {
    const doubt = rounded(doubtOf(verdict));
    if (!verdict || verdict.values.length < 2 || doubt < REPORTED) return [];
    const option = likeliest(verdict, 1);
    const [present, proposed] = [verdict.values[0], verdict.values[option]];
    const habit = isHabit(hearing, word, present, proposed);
    const confidence = habit ? Math.min(doubt, DOUBT_OF_HABIT) : doubt;
    const isProbable = !habit && verdict.probabilities[option] >= 0.5;
    const caveat = habit ? ' The corpus tags it so as a rule, which may be a convention.' : '';
    const { form } = view.words[word];
    const { explanation, because } = reasonFor(
      networks.tags,
      TAG_INPUTS,
      verdict,
      option,
      reasonsAbout(hearing, word, verdict, option),
    );
    const source = counterpart(view, word);
    const projected = source === undefined ? undefined : view.translation[source];
    // A frequent word is a cause of its own; rare words share theirs.
    const recurs = timesSeen(judge.usage.tally, contextKey(WORD, view, word)) >= 3;
    const alternatives = verdict.values
      .map((tag, n) => ({ tag, probability: verdict.probabilities[n] }))
      .filter(({ probability }, n) => n === option || (n > 0 && probability >= 0.1 * doubt))
      .sort((a, b) => b.probability - a.probability);
    return [
      {
        code:
          projected?.upos === universalOf(proposed) && projected.upos !== universalOf(present)
            ? 'tag-conflict'
            : 'doubtful-tag',
        severity: severityAt(confidence),
        message: `"${form}" is tagged ${present} but ${isProbable ? 'is probably' : 'may be'} ${proposed}${because}.${caveat}`,
        at: { in: side, word, field: scheme.column },
        confidence,
        related: projected && [
          {
            at: { in: otherSide(side), word: source },
            message: `Its translation, the ${projected.upos} "${projected.form}"`,
          },
        ],
        fixes: alternatives.map(({ tag }) => ({
          title: `Retag "${form}" as ${tag}`,
          changes: [{ kind: 'setField', word, field: scheme.column, value: tag }],
        })),
        suggestion: { field: scheme.column, value: proposed },
        explanation,
        pattern: `${recurs ? `"${form.toLowerCase()}" ` : ''}${present} → ${proposed}`,
      },
    ];
  });
}
