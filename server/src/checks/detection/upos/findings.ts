// What a finding on a tag says, and its fixes.
import { percent } from '../../../corpus/wording';
import { hashText } from '../../../learn/hash';
import type { Finding } from '../../finding';
import type { Prediction } from '../detector';
import {
  alternativesOf,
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
import { universalIn } from '../scheme';
import { counterpart } from '../sentence';
import { TAG_INPUTS } from './candidates';
import {
  contextIndex,
  type ContextName,
  CONTEXTS,
  majorityOnTag,
  seenIn,
  type TagEvidence,
  translatedAs,
} from './counts';

function reasonsAbout(
  { sentence, counts: { table }, noise, scheme }: Prediction,
  { word, posterior, option, present, proposed }: Proposal<string>,
): (kind: TagEvidence) => Reason {
  const universalOf = universalIn(scheme);
  const { form, deprel, xpos } = sentence.words[word];
  const translation = translatedAs(sentence, word);
  // Explanations point into the first pair's translation, which is the one on show.
  const cited = majorityOnTag(sentence, word);
  const source = cited.pair === 0 ? counterpart(cited, word) : undefined;
  const translationWords = source === undefined ? [] : [source];
  const seen = seenIn(table, sentence, word);
  const compare = (context: ContextName, aspect: string, lead: string): Reason => {
    const { projected } = CONTEXTS[contextIndex(context)];
    const hashOf = (tag: string): number => hashText(projected ? universalOf(tag) : tag);
    const [ours, theirs] = [proposed, present].map((tag) => seen(context, hashOf(tag)));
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
    n in sentence.words ? (sentence.words[n].upos ?? 'an untagged word') : edge;
  const [before, after] = [beside(word - 1, 'the start'), beside(word + 1, 'the end')];
  const reasons: Record<TagEvidence, () => Reason> = {
    annotation: () => trustInFile(noise.wrong),
    translation: () => ({
      says: translation ? `it translates the ${translation.upos} "${translation.form}"` : 'it has no sure translation',
      supports: translation?.upos === universalOf(proposed),
      translationWords,
    }),
    'other-translations': () =>
      compare('wordProjected', 'the translations of such words', `elsewhere the translation of "${form}" is`),
    'tag-pairs': () => ({
      ...compare(
        'sourceTag',
        'how this corpus renders its translation',
        `words that translate ${translation?.upos} are`,
      ),
      supports: false,
      translationWords,
    }),
    word: () => compare('word', 'its use elsewhere', `elsewhere "${form}" is`),
    shape: () => compare('suffix2', 'its spelling', `similar words ending in "${[...form].slice(-2).join('')}" are`),
    neighbours: () => ({
      ...compare('between', 'its neighbours', `such words between ${before} and ${after} are`),
      words: [word - 1, word + 1].filter((n) => n in sentence.words),
    }),
    syntax: () =>
      deprel
        ? compare('relation', 'its place in the tree', `words attached as ${countedRelation(deprel)} are`)
        : { says: 'it has no relation' },
    morphology: () =>
      xpos
        ? compare('fineTag', 'its features', `words with the XPOS ${xpos} are`)
        : { says: 'how its features fit each tag' },
    tagger: () => {
      const [ours, theirs] = [option, 0].map((n) => TAG_INPUTS.valueIn(posterior.options[n], 'tagger'));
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
const CONVENTION = { times: 5, exceptions: 0.05 };
/** In parsed files, about half of the doubted conventions were systematic errors. */
const DOUBT_OF_CONVENTION = 0.5;

/** Whether the corpus tags this small word so as a rule, and hardly ever as proposed. */
function isConvention(
  { sentence, counts, scheme }: Prediction,
  { word, present, proposed }: Proposal<string>,
): boolean {
  if (![present, proposed].every((tag) => SMALL_WORDS.has(universalIn(scheme)(tag)))) return false;
  const seenAs = (tag: string): number => seenIn(counts.table, sentence, word)('word', hashText(tag));
  return seenAs(present) >= CONVENTION.times && seenAs(proposed) <= CONVENTION.exceptions * seenAs(present);
}

export function tagFindings(prediction: Prediction<string>): Finding[] {
  const { sentence, counts, network, scheme } = prediction;
  const universalOf = universalIn(scheme);
  return proposalsIn(prediction.posteriors).map((proposal): Finding => {
    const { word, posterior, option, present, proposed } = proposal;
    const conventional = isConvention(prediction, proposal);
    const confidence = conventional ? Math.min(proposal.confidence, DOUBT_OF_CONVENTION) : proposal.confidence;
    const isProbable = !conventional && posterior.probabilities[option] >= 0.5;
    const caveat = conventional ? ' The corpus tags it so as a rule, which may be a convention.' : '';
    const { form } = sentence.words[word];
    const { explanation, because } = reasonFor(network, TAG_INPUTS, proposal, reasonsAbout(prediction, proposal));
    const projected = translatedAs(sentence, word)?.upos;
    // A frequent word is a cause of its own; rare words share theirs.
    const recurs = seenIn(counts.table, sentence, word)('word') >= 3;
    return {
      code: projected === universalOf(proposed) && projected !== universalOf(present) ? 'tag-conflict' : 'doubtful-tag',
      severity: severityAt(confidence),
      message: `"${form}" is tagged ${present} but ${isProbable ? 'is probably' : 'may be'} ${proposed}${because}.${caveat}`,
      at: { in: 'target', word, field: scheme.column },
      confidence,
      related: counterpartsOf(sentence, word).map((other) => ({
        at: other.at,
        message: `Its translation, the ${other.upos} "${other.form}"`,
      })),
      fixes: alternativesOf(proposal, 0.1).map((tag) => ({
        title: `Retag "${form}" as ${tag}`,
        changes: [{ kind: 'setField', word, field: scheme.column, value: tag }],
      })),
      suggestion: { field: scheme.column, value: proposed },
      explanation,
      pattern: `${recurs ? `"${form.toLowerCase()}" ` : ''}${present} → ${proposed}`,
    };
  });
}
