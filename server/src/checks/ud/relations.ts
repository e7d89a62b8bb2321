// Level 3: what the guidelines say of a relation, the tag of its word and the relation of its head.
import { baseRelation, ROOT, type Word } from '../../corpus/sentence';
import { attribute, sortedFeatures, withAttribute } from '../../formats/conllu/attributes';
import { quote } from '../../formats/lines';
import { checkExpressions } from './expressions';
import type { Inspection } from './inspection';
import { memoised, setOf, UNIVERSAL_RELATIONS, UNIVERSAL_TAGS } from './inventory';
import { checkPunctuation, gapOf } from './punctuation';

const allBut = (tags: string): ReadonlySet<string> =>
  new Set([...UNIVERSAL_TAGS].filter((tag) => !setOf(tags).has(tag)));

/** For a function word's relation: the usual tag, and all that it may have. */
const TAGS: Record<string, [string, ReadonlySet<string>] | undefined> = {
  advmod: ['ADV', setOf('ADV ADJ CCONJ DET PART SYM')],
  aux: ['AUX', setOf('AUX')],
  case: ['ADP', allBut('PROPN ADJ PRON DET NUM AUX')],
  cc: ['CCONJ', allBut('NOUN PROPN ADJ PRON DET NUM VERB AUX INTJ')],
  cop: ['AUX', setOf('AUX PRON DET SYM')],
  det: ['DET', setOf('DET PRON')],
  expl: ['PRON', setOf('PRON DET PART')],
  mark: ['SCONJ', allBut('NOUN PROPN ADJ PRON DET NUM AUX INTJ')],
  nummod: ['NUM', setOf('NUM NOUN SYM')],
  punct: ['PUNCT', setOf('PUNCT')],
};

const ANYWHERE = 'goeswith reparandum conj punct';

/** For a function word's relation: the code to report, and the only dependents that it may have. */
const LEAVES: Record<string, [string, ReadonlySet<string>] | undefined> = {
  aux: ['leaf-aux-cop', setOf(`${ANYWHERE} fixed cc`)],
  case: ['leaf-mark-case', setOf(`${ANYWHERE} fixed cc advmod obl`)],
  cc: ['leaf-cc', setOf(`${ANYWHERE} fixed`)],
  clf: ['leaf-clf', setOf(`${ANYWHERE} fixed cc advmod obl`)],
  cop: ['leaf-aux-cop', setOf(`${ANYWHERE} fixed cc`)],
  det: ['leaf-det', setOf(`${ANYWHERE} fixed cc advmod obl det case clf flat compound discourse parataxis`)],
  fixed: ['leaf-fixed', setOf(ANYWHERE)],
  goeswith: ['leaf-goeswith', new Set()],
  mark: ['leaf-mark-case', setOf(`${ANYWHERE} fixed cc advmod obl`)],
  punct: ['leaf-punct', setOf('punct')],
};

const HEAD_FIRST = setOf('conj fixed flat goeswith appos');
const NOMINAL_TAGS = setOf('NOUN PROPN PRON');
const NOMINAL_RELATIONS = setOf('nsubj obj iobj obl vocative dislocated expl nmod');
const CLAUSE_SIGNS = setOf('cop nsubj csubj');
const GAPPED = setOf('conj parataxis root csubj ccomp advcl acl reparandum');
const POSSESSOR_DEPENDENTS = setOf('appos acl nmod');

/** All that the tables say of one label, looked up once. */
const relationOf = memoised((deprel) => {
  const base = [...UNIVERSAL_RELATIONS].find((known) => known === baseRelation(deprel)) ?? 'dep';
  return { base, tags: TAGS[base], leaves: LEAVES[base], isHeadFirst: HEAD_FIRST.has(base) };
});
type Relation = ReturnType<typeof relationOf>;

const featuresOf = memoised((feats) => ({
  externalTag: attribute(feats, 'ExtPos'),
  hasPronType: attribute(feats, 'PronType') !== undefined,
  lacksMood: attribute(feats, 'VerbForm') === 'Fin' && attribute(feats, 'Mood') === undefined,
}));

/** The sentence must be a tree with universal labels. */
export function checkRelations(inspection: Inspection): void {
  const { words } = inspection;
  const relations = words.map((word) => relationOf(word.deprel ?? ''));
  const dependents = (head: number, isWanted: (base: string, word: Word) => boolean): Word[] =>
    words.filter((word, n) => word.head === head && isWanted(relations[n].base, word));
  let [subjects, objects]: number[][] = [[], []];
  let hasExpressions = false;
  for (let n = 0; n < words.length; n++) {
    const word = words[n];
    const { head = ROOT } = word;
    const { base, isHeadFirst } = relations[n];
    if ((head === ROOT) !== (base === 'root')) reportRoot(inspection, word);
    else checkTag(inspection, word, n, relations[n]);
    if (head === ROOT) continue;
    const above = relations[head];
    if (above.leaves && !above.leaves[1].has(base) && words[head].head !== ROOT)
      checkLeaf(inspection, n, head, base, above);
    if (isHeadFirst && n < head) {
      const message = `${base} runs from left to right, but ${quote(word.form)} comes before its head ${quote(words[head].form)}.`;
      inspection.report(`right-to-left-${base}`, inspection.cell(word, 'head'), message);
    }
    if (base === 'punct') checkPunctuation(inspection, n, (other) => !relations[other].leaves);
    else if (base === 'obj') objects.push(head);
    else if (isSubject(base, word)) subjects.push(head);
    else if (base === 'fixed' || base === 'goeswith' || word.deprel === 'flat:foreign') hasExpressions = true;
    else if (base === 'orphan' && !GAPPED.has(above.base)) {
      const message = `The head of an orphan stands in for a predicate, usually as conj, but ${quote(words[head].form)} is ${above.base}.`;
      inspection.report('orphan-parent', inspection.cell(word, 'deprel'), message);
    } else if (base === 'obl' && NOMINAL_TAGS.has(words[head].upos ?? '') && NOMINAL_RELATIONS.has(above.base)) {
      if (dependents(head, (other) => CLAUSE_SIGNS.has(other)).length > 0) continue;
      const message = `${quote(words[head].form)} is a nominal and no predicate, so ${quote(word.form)} is its nmod, not obl.`;
      inspection.report(
        'obl-should-be-nmod',
        inspection.cell(word, 'deprel'),
        message,
        inspection.set(word, 'deprel', 'nmod'),
      );
    }
  }
  [subjects, objects] = [repeats(subjects), repeats(objects)];
  for (const head of subjects) reportTooMany(inspection, 'subjects', head, dependents(head, isSubject));
  for (const head of objects)
    reportTooMany(
      inspection,
      'objects',
      head,
      dependents(head, (base) => base === 'obj'),
    );
  if (hasExpressions) checkExpressions(inspection);
}

const repeats = (heads: number[]): number[] =>
  heads.length < 2 ? [] : heads.filter((head, n) => heads.indexOf(head) === n && heads.lastIndexOf(head) > n);

const isSubject = (base: string, word: Word): boolean =>
  (base === 'nsubj' || base === 'csubj') &&
  !word.deprel?.endsWith(':outer') &&
  attribute(word.misc, 'Subject') !== 'Outer';

function reportRoot(inspection: Inspection, word: Word): void {
  const span = inspection.cell(word, 'deprel');
  if (word.head !== ROOT)
    inspection.report('root-is-not-0', span, `${quote(word.form)} has a head, so its relation cannot be root.`);
  else {
    const message = `${quote(word.form)} has HEAD 0, so its relation must be root.`;
    inspection.report('0-is-not-root', span, message, inspection.set(word, 'deprel', 'root', true));
  }
}

function reportTooMany(inspection: Inspection, what: 'subjects' | 'objects', head: number, found: Word[]): void {
  const advice =
    what === 'subjects'
      ? 'The subject of a predicate that is a clause is marked :outer.'
      : 'A second one is iobj, obl or conj.';
  const message = `${quote(inspection.words[head].form)} has ${found.length} ${what}. ${advice}`;
  const [first] = found;
  const label = what === 'subjects' ? `${baseRelation(first.deprel ?? '')}:outer` : 'iobj';
  const fix = inspection.set(first, 'deprel', label, false, `Make ${quote(first.form)} ${label}`);
  const problem = inspection.report(`too-many-${what}`, inspection.cell(inspection.words[head], 'form'), message, fix);
  inspection.relate(problem, found, 'deprel', `is one of the ${what}.`);
}

function checkTag(inspection: Inspection, word: Word, n: number, { base, tags }: Relation): void {
  const { externalTag, hasPronType, lacksMood } = featuresOf(word.feats ?? '');
  const { form, upos } = word;
  const tag = externalTag ?? upos ?? '';
  if (!hasPronType && (upos === 'PRON' || upos === 'DET') && inspection.standard.hasFeatures) {
    inspection.report(
      'pron-det-without-prontype',
      inspection.cell(word, 'feats'),
      `The ${upos} ${quote(form)} has no PronType.`,
    );
  }
  if (lacksMood)
    inspection.report(
      'verbform-fin-without-mood',
      inspection.cell(word, 'feats'),
      `The finite verb ${quote(form)} has no Mood.`,
    );
  if (tag === 'PUNCT' && base !== 'punct' && base !== 'root') {
    const message = `${quote(form)} is PUNCT, so its relation must be punct, not ${base}.`;
    inspection.report(
      'upos-rel-punct',
      inspection.cell(word, 'deprel'),
      message,
      inspection.set(word, 'deprel', 'punct'),
    );
    return;
  }
  if (!tags || tags[1].has(tag)) return;
  // Where the relation only bans some tags, an ExtPos outside the universal ones is not among them.
  if (!UNIVERSAL_TAGS.has(tag) && (base === 'case' || base === 'mark' || base === 'cc')) return;
  const heads = (relation: string): boolean =>
    inspection.words.some((other) => other.head === n && baseRelation(other.deprel ?? '') === relation);
  if (base === 'advmod' && heads('goeswith')) return;
  const fix =
    externalTag || heads('fixed')
      ? inspection.set(
          word,
          'feats',
          sortedFeatures(withAttribute(word.feats, 'ExtPos', tags[0])),
          false,
          `Set ExtPos=${tags[0]}`,
        )
      : inspection.set(word, 'upos', tags[0]);
  const message = `${quote(form)} is attached as ${base}, which is usually ${tags[0]} and cannot be ${tag}.`;
  inspection.report(`rel-upos-${base}`, inspection.cell(word, externalTag ? 'feats' : 'upos'), message, fix);
}

function checkLeaf(inspection: Inspection, n: number, head: number, base: string, above: Relation): void {
  const { words } = inspection;
  const word = words[n];
  const negates =
    base === 'advmod' && (word.upos === 'PART' || word.upos === 'ADV') && attribute(word.feats, 'Polarity') === 'Neg';
  if (negates && above.base !== 'punct') return;
  if (base === 'punct' && gapOf(words, head, words[head].head ?? ROOT).length > 0) return;
  if (above.base === 'det' && POSSESSOR_DEPENDENTS.has(base) && attribute(words[head].feats, 'Poss') === 'Yes') return;
  const higher = words[head].head ?? ROOT;
  const message = `${quote(words[head].form)} is attached as ${above.base}, so it cannot have ${quote(word.form)} as its ${base}.`;
  inspection.report(
    above.leaves?.[0] ?? '',
    inspection.cell(word, 'head'),
    message,
    higher === ROOT ? undefined : inspection.attach(n, higher),
  );
}
