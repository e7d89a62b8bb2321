import type { Rule } from '../finding';

export const RULES: Rule[] = [
  {
    code: 'slipped-lines',
    severity: 'warning',
    summary: 'From this line on, each target stands beside the wrong source.',
    doc:
      'A lost or added line displaces all that follow. Twintree finds the place from sentence lengths and shared names, ' +
      'numbers and marks, and reports it once. The fix leaves an empty target where a translation is missing, and removes ' +
      'target text that translates nothing; its title names those lines.',
  },
  {
    code: 'missing-sentence',
    severity: 'warning',
    summary: 'A sentence has no counterpart in the translation.',
    doc:
      'Sentences pair by `parallel_id`, else by `sent_id`, else by position. By position, sentence lengths and ' +
      'numbers show where the gap is, so the sentences after it still pair. A run of such sentences gives one ' +
      'finding. Add the translation, correct the id, or remove the sentence.',
  },
  {
    code: 'uneven-lines',
    severity: 'error',
    summary: 'Two line-parallel files have different numbers of lines.',
    doc:
      'Other tools pair the lines by number, so every pair after the gap is wrong for them. The finding stands on ' +
      'the line that most likely has no translation, and the fix removes that line.',
  },
  {
    code: 'link-count',
    severity: 'error',
    summary: 'A link file has more or fewer lines than there are pairs.',
    doc:
      'Line n of a link file belongs to pair n, and a pair without links has an empty line. Pairs past the end of ' +
      'the file are linked by the aligner.',
  },
  {
    code: 'more-findings',
    severity: 'information',
    summary: 'The editor shows only some of this file’s findings.',
    doc:
      'Those near the cursor come first, then errors, then conflicts, then the rest. The setting ' +
      '`twintree.maxDiagnostics` raises the cap, and `twintree check` lists everything.',
  },
  {
    code: 'bad-configuration',
    severity: 'error',
    summary: '`twintree.json` is malformed, or names a file that is not there.',
    doc: 'The faulty setting is ignored, and the others still hold. See [Configuration](configuration.md).',
  },
  {
    code: 'bad-decision',
    severity: 'warning',
    summary: 'A line of `twintree.decisions` cannot be read, or a merge left a conflict there.',
    doc: 'The line is ignored, and the other decisions still hold. See [Review](review.md#the-file-of-decisions).',
  },
];
