import { anError, aWarning, information, rulesOf } from '../rule-table';

export const RULES = rulesOf({
  'slipped-lines': aWarning(
    'From this line on, each target stands beside the wrong source.',
    'A lost or added line displaces all that follow. Twintree finds the place from sentence lengths and shared names, ' +
      'numbers and marks, and reports it once. The fix leaves an empty target where a translation is missing, and removes ' +
      'target text that translates nothing; its title names those lines.',
  ),
  'missing-sentence': aWarning(
    'A sentence has no counterpart in the translation.',
    'Sentences pair by `parallel_id`, else by `sent_id`, else by position. By position, sentence lengths and ' +
      'numbers show where the gap is, so the sentences after it still pair. A run of such sentences gives one ' +
      'finding. Add the translation, correct the id, or remove the sentence.',
  ),
  'uneven-lines': anError(
    'Two line-parallel files have different numbers of lines.',
    'Other tools pair the lines by number, so every pair after the gap is wrong for them. The finding stands on ' +
      'the line that most likely has no translation, and the fix removes that line.',
  ),
  'link-count': anError(
    'A link file lacks a pair’s line, has one too many, or has one in the wrong place.',
    'Line n of a link file belongs to pair n, and a pair without links has an empty line. Twintree finds the place from ' +
      'how the links fit their sentences, reports it once, and reads the other lines with their own pairs. The fix ' +
      'inserts, removes, moves, parts or joins the lines there. A pair without a line is linked by the aligner.',
  ),
  'more-findings': information(
    'The editor shows only some of this file’s findings.',
    'Those near the cursor come first, then errors, then conflicts, then the rest. The setting ' +
      '`twintree.maxDiagnostics` raises the cap, and `twintree check` lists everything.',
  ),
  'bad-configuration': anError(
    '`twintree.json` is malformed, or names a file that is not there.',
    'The faulty setting is ignored, and the others still hold. See [Configuration](configuration.md).',
  ),
  'bad-decision': aWarning(
    'A line of `twintree.decisions` cannot be read, or a merge left a conflict there.',
    'The line is ignored, and the other decisions still hold. See [Review](review.md#the-file-of-decisions).',
  ),
});
