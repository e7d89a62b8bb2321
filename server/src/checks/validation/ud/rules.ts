// Every code that validation of the CoNLL family reports. Those that UD's validator also has keep its test ids.
import type { Severity } from '../../../formats/document';
import type { Rule } from '../../finding';

/** A code, what is wrong, and what the fix does or why it matters. */
type RuleEntry = [code: string, summary: string, detail?: string];

const LINES: RuleEntry[] = [
  ['invalid-line', 'A line is not a word, a comment or blank.', 'A byte order mark before the first line counts too.'],
  [
    'misplaced-comment',
    'A comment stands among the words.',
    'The fix moves it up, or adds the blank line if a new sentence starts there.',
  ],
  [
    'pseudo-empty-line',
    'A blank line holds white space.',
    "The fix empties it. A spreadsheet's tabs and quotes are reported once and removed from the whole file.",
  ],
  ['empty-sentence', 'A blank line follows no words.', 'The fix removes it.'],
  ['missing-empty-line', 'No blank line follows the last sentence.', 'The fix adds it.'],
  [
    'number-of-columns',
    'A line has too few or too many columns.',
    'Where spaces stand for tabs, the fix restores the tabs.',
  ],
  ['empty-column', 'A column is empty.', 'The fix writes `_`.'],
  [
    'invalid-whitespace',
    'A column other than FORM, LEMMA and MISC holds white space.',
    'The fix trims it from the ends.',
  ],
  [
    'invalid-whitespace-mwt',
    'A multiword token holds white space.',
    'What has a space inside is not one surface token.',
  ],
  ['leading-whitespace', 'A column starts with white space.', 'The fix removes it.'],
  ['trailing-whitespace', 'A column ends with white space.', 'The fix removes it.'],
  ['repeated-whitespace', 'A column holds several spaces in a row.', 'The fix leaves one.'],
  [
    'invalid-word-id',
    'An id is not like `3`, `3-4` or `3.1`.',
    'Spreadsheets turn ranges into dates, and the message says so.',
  ],
  [
    'word-id-sequence',
    'The words are not numbered 1, 2, 3 and so on.',
    'The fix renumbers them, with their heads, ranges and DEPS.',
  ],
  [
    'misplaced-empty-node',
    'An empty node is out of order.',
    'Node `3.1` follows word 3 and precedes a range that starts at 4.',
  ],
  ['misplaced-word-interval', 'A range does not stand right before its first word.', 'The fix moves it there.'],
  ['reversed-word-interval', 'A range runs backwards.', 'The fix turns it round.'],
  ['word-interval-out', 'A range goes past the last word.'],
  ['overlapping-word-intervals', 'Two ranges share a word.'],
];

const ANNOTATION: RuleEntry[] = [
  ['invalid-head', 'HEAD is missing or is not a number.', 'A sentence or a file without any heads is reported once.'],
  ['unknown-head', 'HEAD names no word of the sentence.'],
  ['head-self-loop', 'A word is its own head.'],
  ['multiple-roots', 'Several words have HEAD 0.', 'The fix attaches the extra one to the root.'],
  ['non-tree', 'Heads form a cycle.', 'The other words of the cycle are given as related places.'],
  [
    'mwt-nonempty-field',
    'A range line is annotated.',
    'It has only FORM, MISC and perhaps `Typo=Yes`. The fix empties the column.',
  ],
  [
    'empty-node-nonempty-field',
    'An empty node has HEAD or DEPREL.',
    'It is attached in DEPS alone. The fix empties the column.',
  ],
  [
    'unknown-upos',
    'UPOS is not a universal tag.',
    'The fix corrects case, a name from UD version 1 or a slip of one letter.',
  ],
  ['invalid-deprel', 'DEPREL is not like `nmod` or `nmod:poss`.', 'The fix corrects case.'],
  [
    'unknown-udeprel',
    'DEPREL is not a universal relation.',
    'The fix corrects a name from UD version 1 or a slip of one letter.',
  ],
  ['invalid-feature', 'A feature is not like `Name=Value`.', 'The fix capitalises it where that is enough.'],
  ['unsorted-features', 'Features are out of order.', 'The fix sorts them, ignoring case.'],
  ['unsorted-feature-values', "A feature's values are out of order.", 'The fix sorts them.'],
  ['repeated-feature', 'A feature is given twice.', 'The fix joins the values.'],
  ['repeated-feature-value', 'A feature lists a value twice.', 'The fix keeps one.'],
  ['repeated-misc', 'MISC gives an attribute such as `SpaceAfter` twice.', 'The fix keeps the first.'],
  ['invalid-deps', 'DEPS is not a list of `head:relation`.'],
  ['invalid-ehead', 'A head in DEPS is not an id.'],
  ['unknown-ehead', 'A head in DEPS names no node of the sentence.'],
  [
    'invalid-edeprel',
    'A relation in DEPS is malformed.',
    'It may have a subtype, a case marker in lower case, and a case.',
  ],
  ['unknown-eudeprel', 'A relation in DEPS is neither universal nor `ref`.'],
  ['unsorted-deps', 'DEPS is not ordered by head.', 'The fix sorts it.'],
  ['unsorted-deps-2', 'Relations to one head in DEPS are out of order.', 'The fix sorts them.'],
  ['repeated-deps', 'DEPS lists an edge twice.', 'The fix keeps one.'],
  ['deps-self-loop', 'A node is its own head in DEPS.', 'The fix drops that edge if the node has another.'],
  [
    'unconnected-egraph',
    'The enhanced graph does not reach a node.',
    'Where DEPS is empty, the fix copies the basic edge.',
  ],
  [
    'edeps-only-sometimes',
    'Some sentences have an enhanced graph and others have none.',
    'It is reported at the first sentence that differs.',
  ],
  [
    'missing-sent-id',
    'A sentence has no `sent_id`.',
    'If none has, the file is reported once and the fix numbers them all.',
  ],
  ['invalid-sent-id', 'A comment starts with `sent_id` but is not like `# sent_id = ID`.'],
  ['multiple-sent-id', 'A sentence has two `sent_id` comments.'],
  ['non-unique-sent-id', 'Two sentences have one `sent_id`.'],
  ['slash-in-sent-id', 'A `sent_id` holds more than one slash, or any when `validatorData` gives the language.'],
  [
    'invalid-parallel-id',
    'A `parallel_id` is not like `corpus/sentence`.',
    'It may end in `/alt1`, `/part1` or `/alt1part1`.',
  ],
  ['multiple-parallel-id', 'A sentence has two `parallel_id` comments.'],
  ['non-unique-parallel-id', 'Two sentences have one `parallel_id`.'],
  ['parallel-id-alt', 'The alternatives of a parallel sentence are not numbered from 1 in order.'],
  ['parallel-id-part', 'The parts of a parallel sentence are not numbered from 1 in order.'],
  ['multiple-newdoc', 'A sentence has two `newdoc` comments.'],
  ['multiple-newpar', 'A sentence has two `newpar` comments.'],
  ['spaceafter-newdocpar', 'A paragraph or document starts after `SpaceAfter=No`.'],
  [
    'missing-text',
    'A sentence has no `text`.',
    'The fix spells it from the words. If none has one, the file is reported once.',
  ],
  ['multiple-text', 'A sentence has two `text` comments.'],
  ['empty-text', 'The `text` is empty.', 'The fix spells it from the words.'],
  ['text-trailing-whitespace', 'The `text` ends in white space.', 'The fix removes it.'],
  [
    'text-form-mismatch',
    'A form is not what the `text` has at that point.',
    'The fix removes a wrong `SpaceAfter=No`, or rebuilds the text.',
  ],
  ['text-extra-chars', 'The `text` goes on after the last word.', 'The fix rebuilds it.'],
  [
    'missing-spaceafter',
    'No space follows a token in the `text`, but it lacks `SpaceAfter=No`.',
    'The fix adds the mark.',
  ],
  ['nospaceafter-yes', 'MISC has `NoSpaceAfter=Yes`.', 'The fix writes `SpaceAfter=No`.'],
  ['spaceafter-value', '`SpaceAfter` has a value other than `No`.', 'Particular spaces go in `SpacesAfter`.'],
  ['spaceafter-empty-node', 'An empty node has `SpaceAfter=No`.', 'The fix removes it.'],
  ['spaceafter-mwt-node', 'A word inside a multiword token has `SpaceAfter=No`.', 'It belongs on the range line.'],
];

const MISC_HINTS: RuleEntry[] = [
  ['empty-misc', 'MISC has an empty item.', 'A bar cannot be escaped, so one inside a value splits it.'],
  ['empty-misc-key', 'An item of MISC has a value but no name.'],
  ['misc-extra-space', 'A name or value in MISC starts or ends with white space.', 'The fix removes it.'],
  ['misc-attr-typo', 'A name in MISC differs from a standard one only in case.', 'The fix corrects it.'],
];

const GUIDELINES: RuleEntry[] = [
  ['0-is-not-root', 'A word with HEAD 0 is not `root`.', 'The fix relabels it.'],
  ['root-is-not-0', 'A word with a head is labelled `root`.'],
  ['enhanced-0-is-not-root', 'An edge from 0 in DEPS is not `root`.'],
  ['enhanced-root-is-not-0', 'An edge from another node in DEPS is `root`.'],
  ...['advmod', 'aux', 'case', 'cc', 'cop', 'det', 'expl', 'mark', 'nummod', 'punct'].map((relation): RuleEntry => [
    `rel-upos-${relation}`,
    `A word's tag does not go with \`${relation}\`.`,
    '`ExtPos` counts in place of UPOS. The fix offers the usual tag, but the relation may be what is wrong.',
  ]),
  ['rel-upos-fixed', 'A proper noun is part of a `fixed` expression.', 'Names are joined by `flat`.'],
  ['upos-rel-punct', 'A PUNCT is attached as something other than `punct` or `root`.'],
  ...['appos', 'conj', 'fixed', 'flat', 'goeswith'].map((relation): RuleEntry => [
    `right-to-left-${relation}`,
    `A word attached as \`${relation}\` comes before its head.`,
    'The first word heads the others.',
  ]),
  [
    'too-many-subjects',
    'A predicate has several subjects.',
    'The subject of a predicate that is itself a clause is `nsubj:outer` or `csubj:outer`.',
  ],
  ['too-many-objects', 'A predicate has several `obj` dependents.'],
  [
    'obl-should-be-nmod',
    'A nominal that is no predicate has an `obl`.',
    'The fix relabels it `nmod`, but the head may be what is wrong.',
  ],
  ...['aux-cop', 'cc', 'clf', 'det', 'fixed', 'goeswith', 'mark-case', 'punct'].map((kind): RuleEntry => [
    `leaf-${kind}`,
    `A word attached as \`${kind.replace('-', '` or `')}\` has a dependent that it cannot have.`,
    "The fix attaches the dependent to that word's own head.",
  ]),
  ['goeswith-gap', 'The parts of a split word are not side by side.'],
  ['goeswith-nospace', 'No space divides the parts of a `goeswith` word.', 'Merge them into one word.'],
  [
    'goeswith-missing-typo',
    'The first part of a split word lacks `Typo=Yes`.',
    'Only treebanks with features need it. The fix adds it.',
  ],
  ['goeswith-lemma', 'A later part of a split word has a lemma.', 'The fix removes it.'],
  ['goeswith-upos', 'A later part of a split word is not X.', 'The fix retags it.'],
  ['goeswith-feats', 'A later part of a split word has features.', 'The fix removes them.'],
  ['goeswith-edeps', 'A later part of a split word has other edges in DEPS.', 'The fix leaves the basic one.'],
  ['punct-is-nonproj', 'Punctuation is attached non-projectively.', 'The fix offers a head that crosses nothing.'],
  [
    'punct-causes-nonproj',
    'Punctuation makes another edge non-projective.',
    'The fix offers a head that crosses nothing.',
  ],
  ['empty-node-after-eorphan', 'An empty node occurs in a file that keeps `orphan` in DEPS.'],
  ['eorphan-after-empty-node', 'DEPS has `orphan` in a file that uses empty nodes.'],
  ['edeps-identical-to-basic-trees', 'DEPS only copies the basic trees in the whole file.'],
];

const GUIDELINE_HINTS: RuleEntry[] = [
  ['pron-det-without-prontype', 'A pronoun or determiner has no `PronType`.', 'Only treebanks with features need it.'],
  ['verbform-fin-without-mood', 'A finite verb has no `Mood`.'],
  ['fixed-without-extpos', 'A `fixed` expression has no `ExtPos`.'],
  ['fixed-gap', 'Words other than punctuation interrupt a `fixed` expression.'],
  ['flat-foreign-upos-feats', 'A word joined by `flat:foreign` is not X with just `Foreign=Yes`.'],
  ['orphan-parent', 'The head of an `orphan` is not attached as a clause would be.'],
];

const LANGUAGE: RuleEntry[] = [
  ['feature-unknown', "A feature is not in the language's list."],
  ['feature-value-unknown', "A feature's value is not in the language's list."],
  ['feature-upos-not-permitted', 'The language does not use this feature with this tag.'],
  ['feature-value-upos-not-permitted', 'The language does not use this value with this tag.'],
  ['unknown-deprel', "A relation's subtype is not in the language's list."],
  ['invalid-word-with-space', "A form or lemma with a space is not in the language's list of such words."],
  ['aux-lemma', "An AUX is not in the language's list of auxiliaries."],
  ['cop-lemma', "A `cop` is not in the language's list of copulas."],
];

const NOT_UD: RuleEntry = [
  'not-ud',
  'The file has tags, features or relations of another scheme.',
  "Its lines, ids, trees and text are checked, and so is any column that does follow UD. Setting a level applies all of UD's rules.",
];

const GROUPS: { rows: RuleEntry[]; level: number; severity: Severity; origin: string }[] = [
  { rows: LINES, level: 1, severity: 'error', origin: 'An error at level 1 of UD validation.' },
  { rows: ANNOTATION, level: 2, severity: 'error', origin: 'An error at level 2 of UD validation.' },
  { rows: MISC_HINTS, level: 2, severity: 'hint', origin: 'A warning at level 2 of UD validation.' },
  { rows: GUIDELINES, level: 3, severity: 'error', origin: 'An error at level 3 of UD validation.' },
  { rows: GUIDELINE_HINTS, level: 3, severity: 'hint', origin: 'A warning at level 3 of UD validation.' },
  {
    rows: LANGUAGE,
    level: 3,
    severity: 'error',
    origin: 'Checked only where the language has a list in the configuration.',
  },
  { rows: [NOT_UD], level: 2, severity: 'information', origin: '' },
];

export const RULES: Rule[] = GROUPS.flatMap(({ rows, severity, origin }) =>
  rows.map(([code, summary, detail = '']) => ({ code, severity, summary, doc: `${origin} ${detail}`.trim() })),
);

const GROUP_OF = new Map(GROUPS.flatMap((group) => group.rows.map(([code]) => [code, group])));

export const severityOf = (code: string): Severity => GROUP_OF.get(code)?.severity ?? 'error';

export const levelOf = (code: string): number => GROUP_OF.get(code)?.level ?? 1;
