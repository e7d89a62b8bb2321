// "Retag all like this", over all the files in a word's language.
import { Refusal } from '../../corpus/refusal';
import { formatCount } from '../../corpus/wording';
import { contextOf, likeThis, type Occurrence } from '../../edit/usage';
import type { Block } from '../../formats/document';
import { quote } from '../../formats/lines';
import { shift } from '../../formats/problems';
import { sumBy } from '../../learn/numeric';
import { type CursorContext, filesAt, QUICK_SENTENCES } from '../cursor';
import type { CorpusFile } from '../documents/corpus-file';
import type { Session } from '../editor/session';
import { isShown } from '../review/queue';

interface Retagging {
  field: 'upos' | 'xpos';
  tag: string;
  /** Such as `"die" as det of NOUN`. */
  subject: string;
  found: { file: CorpusFile; places: Occurrence<Block>[] }[];
}

/** The tag is the word's own unless another is given. */
function retagging(context: CursorContext, given?: string): Retagging | undefined {
  const { words } = context.target.sentence;
  const { word } = context.place;
  if (word === undefined) return undefined;
  const field = context.place.field === 'xpos' || words[word].upos === undefined ? 'xpos' : 'upos';
  const tag = given ?? words[word][field];
  if (!tag) return undefined;
  const found = filesAt(context).map((file) => ({ file, places: likeThis(file.entries, words, word, field, tag) }));
  const subject = `${quote(words[word].form)} ${contextOf(words, word)}`;
  return { field, tag, subject, found: found.filter(({ places }) => places.length > 0) };
}

export async function retagAll(session: Session, context: CursorContext, given?: string): Promise<void> {
  const plan = retagging(context, given);
  if (!plan) throw new Refusal('Put the cursor on a word that has the right tag.');
  const { field, tag, subject, found } = plan;
  if (found.length === 0) return session.client.say(`Every ${subject} is already ${tag}.`);
  const alterations = found.map(({ file, places }) => ({
    file,
    edits: places.flatMap(({ holder, word }) => {
      const edits = file.format.edit(holder, [{ kind: 'setField', word, field, value: tag }]) ?? [];
      return edits.map((edit) => shift(edit, holder.start));
    }),
  }));
  await session.client.apply(`Retag ${subject} to ${tag}`, alterations, { preview: true });
}

/** Offered on a tag: for the tag itself, and for any tag that a finding proposes in its place. */
export function retaggingsOnOffer(context: CursorContext): { title: string; tag?: string }[] {
  const { word, field } = context.place;
  if (field !== 'upos' && field !== 'xpos') return [];
  const proposed = (context.unit.result?.notes ?? [])
    .filter(isShown)
    .map(({ finding }) => finding)
    .filter(({ at, suggestion }) => at.in === context.side && at.word === word && suggestion?.field === field)
    .map(({ suggestion }) => suggestion?.value);
  const isLarge = sumBy(filesAt(context), ({ entries }) => entries.length) > QUICK_SENTENCES;
  // A tag that is in doubt is not offered to others.
  return (proposed.length ? [...new Set(proposed)] : [undefined]).flatMap((given) => {
    if (isLarge) return { title: `Retag all like this${given ? ` to ${given}` : ''}`, tag: given };
    const plan = retagging(context, given);
    const count = plan?.found.reduce((sum, { places }) => sum + places.length, 0) ?? 0;
    if (!plan || count < (given ? 2 : 1)) return [];
    return { title: `Retag all like this to ${plan.tag}: ${formatCount(count)} × ${plan.subject}`, tag: plan.tag };
  });
}
