// A statistical finding as a drawing of its pair marks it.
import type { FindingPicture } from '../../../../protocol/panel';
import { turnFinding } from '../../checks/finding';
import type { Side } from '../../corpus/pair';
import type { FindingNote } from './notes';
import { reportOf } from './reports';

/** `side` is the side of the unit that the drawing shows as its target. */
export function pictureOf(note: FindingNote, side: Side): FindingPicture {
  const { code, severity, message } = reportOf(note);
  const { at, confidence, explanation, fixes } = side === 'source' ? turnFinding(note.finding) : note.finding;
  const proposal = fixes[0]?.changes.find((change) => 'word' in change && change.word === at.word);
  return {
    code,
    severity,
    message,
    fixes: fixes.map(({ title }) => title),
    confidence,
    explanation,
    side: at.in === 'source' ? 'source' : 'target',
    word: at.word,
    lastWord: at.lastWord,
    field: at.field,
    link: at.link,
    proposedHead: proposal?.kind === 'setHead' ? proposal.head : undefined,
    proposedLabel:
      proposal?.kind === 'setHead' ? proposal.deprel : proposal?.kind === 'setField' ? proposal.value : undefined,
  };
}
