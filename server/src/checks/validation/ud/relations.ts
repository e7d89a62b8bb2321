// Level 3: what the guidelines say of a relation, the tag of its word and the relation of its head.
import { baseRelation, ROOT, type Word } from '../../../corpus/sentence';
import { memoised } from '../../../corpus/values';
import { attribute, sortedFeatures, withAttribute } from '../../../formats/conllu/attributes';
import { quote } from '../../../formats/lines';
import { checkExpressions } from './expressions';
import type { Inspection } from './inspection';
import { setOf, UNIVERSAL_RELATIONS, UNIVERSAL_TAGS } from './inventory';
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
  return {
    base,
    tags: TAGS[base],
    leaves: LEAVES[base],
    isRoot: base === 'root',
    isHeadFirst: HEAD_FIRST.has(base),
    isNominal: NOMINAL_RELATIONS.has(base),
    joinsExpression: base === 'fixed' || base === 'goeswith' || deprel === 'flat:foreign',
    /** One bit for a subject, another for an object. */
    role: base === 'nsubj' || base === 'csubj' ? 1 : base === 'obj' ? 2 : 0,
  };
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
  const relations = words.map(relationOfWord);
  // For each word, whether it has a subject and whether it has an object.
  const filled = words.map(() => 0);
  let hasRepeats = false;
  let hasExpressions = false;
  for (let n = 0; n < words.length; n++) {
    const word = words[n];
    const { head = ROOT } = word;
    const relation = relations[n];
    if ((head === ROOT) !== relation.isRoot) reportRoot(inspection, word);
    else checkTag(inspection, word, n, relation);
    if (head === ROOT) continue;
    checkEdge(inspection, n, head, relation, relations[head]);
    hasRepeats ||= (filled[head] & relation.role) !== 0;
    filled[head] |= relation.role;
    hasExpressions ||= relation.joinsExpression;
  }
  if (hasRepeats) checkArguments(inspection);
  if (hasExpressions) checkExpressions(inspection);
}

const relationOfWord = (word: Word): Relation => relationOf(word.deprel ?? '');

const dependents = ({ words }: Inspection, head: number, isWanted: (base: string, word: Word) => boolean): Word[] =>
  words.filter((word) => word.head === head && isWanted(relationOfWord(word).base, word));

function checkEdge(inspection: Inspection, n: number, head: number, relation: Relation, above: Relation): void {
  const { base } = relation;
  if (above.leaves && !above.leaves[1].has(base)) checkLeaf(inspection, n, head, base, above);
  if (relation.isHeadFirst && n < head) reportDirection(inspection, n, head, base);
  if (base === 'punct') checkPunctuation(inspection, n, canHeadMark);
  else if (base === 'orphan') checkOrphan(inspection, n, head, above.base);
  else if (base === 'obl' && above.isNominal) checkOblique(inspection, n, head);
}

const canHeadMark = (word: Word): boolean => !relationOfWord(word).leaves;

function reportDirection(inspection: Inspection, n: number, head: number, base: string): void {
  const { words } = inspection;
  const message = `${base} runs from left to right, but ${quote(words[n].form)} comes before its head ${quote(words[head].form)}.`;
  inspection.reportAt(`right-to-left-${base}`, words[n], 'head', message);
}

function checkOrphan(inspection: Inspection, n: number, head: number, above: string): void {
  if (GAPPED.has(above)) return;
  const { words } = inspection;
  const message = `The head of an orphan stands in for a predicate, usually as conj, but ${quote(words[head].form)} is ${above}.`;
  inspection.reportAt('orphan-parent', words[n], 'deprel', message);
}

function checkOblique(inspection: Inspection, n: number, head: number): void {
  const { words } = inspection;
  if (!NOMINAL_TAGS.has(words[head].upos ?? '')) return;
  if (dependents(inspection, head, (base) => CLAUSE_SIGNS.has(base)).length > 0) return;
  const message = `${quote(words[head].form)} is a nominal and no predicate, so ${quote(words[n].form)} is its nmod, not obl.`;
  const fix = inspection.set(words[n], 'deprel', 'nmod');
  inspection.reportAt('obl-should-be-nmod', words[n], 'deprel', message, fix);
}

function checkArguments(inspection: Inspection): void {
  for (const [what, isWanted] of [
    ['subjects', isSubject],
    ['objects', (base: string) => base === 'obj'],
  ] as const) {
    const heads = inspection.words.flatMap((word) =>
      word.head !== undefined && word.head !== ROOT && isWanted(relationOfWord(word).base, word) ? word.head : [],
    );
    for (const head of repeats(heads)) reportTooMany(inspection, what, head, dependents(inspection, head, isWanted));
  }
}

const repeats = (heads: number[]): number[] =>
  heads.filter((head, n) => heads.indexOf(head) === n && heads.lastIndexOf(head) > n);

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
  const problem = inspection.reportAt(`too-many-${what}`, inspection.words[head], 'form', message, fix);
  inspection.relate(problem, found, 'deprel', `is one of the ${what}.`);
}

function checkTag(inspection: Inspection, word: Word, n: number, { base, tags }: Relation): void {
  const { externalTag, hasPronType, lacksMood } = featuresOf(word.feats ?? '');
  const { form, upos } = word;
  const tag = externalTag ?? upos ?? '';
  if (!hasPronType && (upos === 'PRON' || upos === 'DET') && inspection.standard.hasFeatures) {
    inspection.reportAt('pron-det-without-prontype', word, 'feats', `The ${upos} ${quote(form)} has no PronType.`);
  }
  if (lacksMood)
    inspection.reportAt('verbform-fin-without-mood', word, 'feats', `The finite verb ${quote(form)} has no Mood.`);
  if (tag === 'PUNCT' && base !== 'punct' && base !== 'root') {
    const message = `${quote(form)} is PUNCT, so its relation must be punct, not ${base}.`;
    inspection.reportAt('upos-rel-punct', word, 'deprel', message, inspection.set(word, 'deprel', 'punct'));
  } else if (tags && !tags[1].has(tag)) reportTag(inspection, n, base, tags[0]);
}

function reportTag(inspection: Inspection, n: number, base: string, usual: string): void {
  const word = inspection.words[n];
  const { externalTag } = featuresOf(word.feats ?? '');
  const { form, upos } = word;
  const tag = externalTag ?? upos ?? '';
  // Where the relation only bans some tags, an ExtPos outside the universal ones is not among them.
  if (!UNIVERSAL_TAGS.has(tag) && (base === 'case' || base === 'mark' || base === 'cc')) return;
  const heads = (relation: string): boolean =>
    inspection.words.some((other) => other.head === n && baseRelation(other.deprel ?? '') === relation);
  if (base === 'advmod' && heads('goeswith')) return;
  const feats = sortedFeatures(withAttribute(word.feats, 'ExtPos', usual));
  const fix =
    externalTag || heads('fixed')
      ? inspection.set(word, 'feats', feats, false, `Set ExtPos=${usual}`)
      : inspection.set(word, 'upos', usual);
  const message = `${quote(form)} is attached as ${base}, which is usually ${usual} and cannot be ${tag}.`;
  inspection.reportAt(`rel-upos-${base}`, word, externalTag ? 'feats' : 'upos', message, fix);
}

function checkLeaf(inspection: Inspection, n: number, head: number, base: string, above: Relation): void {
  const { words } = inspection;
  const higher = words[head].head ?? ROOT;
  if (higher === ROOT) return;
  const word = words[n];
  const negates =
    base === 'advmod' && (word.upos === 'PART' || word.upos === 'ADV') && attribute(word.feats, 'Polarity') === 'Neg';
  if (negates && above.base !== 'punct') return;
  if (base === 'punct' && gapOf(words, head, higher).length > 0) return;
  if (above.base === 'det' && POSSESSOR_DEPENDENTS.has(base) && attribute(words[head].feats, 'Poss') === 'Yes') return;
  const message = `${quote(words[head].form)} is attached as ${above.base}, so it cannot have ${quote(word.form)} as its ${base}.`;
  inspection.reportAt(above.leaves?.[0] ?? '', word, 'head', message, inspection.attach(n, higher));
}
