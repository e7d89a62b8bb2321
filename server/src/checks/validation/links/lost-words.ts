// A line whose last links are out of range because its sentence has lost words. To remove those would hide the cause.
import { type Link, type Pair, SIDES } from '../../../corpus/pair';
import { counted } from '../../../corpus/wording';
import { linkChanges } from '../../../edit/links';
import type { Block, Format, Problem } from '../../../formats/document';
import { quote } from '../../../formats/lines';
import { fitOf } from './line-matching';
import { inRange } from './link-problems';

const MOST_LOST = 3;
/** How much better the links must fit once they are moved. A stray link at the end gains less. */
const CLEAR_GAIN = 3;

/** A line's problems, with one in the place of those that are out of range if words are plainly gone. */
export function withLostWords(problems: Problem[], pair: Pair, block: Block, format: Format): Problem[] {
  const [first, ...others] = problems.filter(({ code }) => code === 'link-out-of-range');
  if (!first) return problems;
  const { links = [] } = block;
  const [side, both] = SIDES.filter((each) => links.some((link) => link[each] >= pair[each].words.length));
  if (!side || both) return problems;
  const { words } = pair[side];
  const count = links.reduce((most, link) => Math.max(most, link[side]), 0) + 1 - words.length;
  if (count > MOST_LOST) return problems;
  const without = (word: number): Link[] =>
    links.flatMap((link) =>
      link[side] < word ? link : link[side] < word + count ? [] : { ...link, [side]: link[side] - count },
    );
  const fits = words.map((_, word) => fitOf(without(word), pair));
  const word = fits.lastIndexOf(Math.max(...fits));
  const inside = links.filter((link) => inRange(link, pair));
  const edits =
    word >= 0 &&
    fits[word] >= fitOf(inside, pair) + CLEAR_GAIN &&
    format.edit(block, linkChanges(links, without(word)));
  if (!edits) return problems;
  const place = `${counted(count, 'word')} at or near ${quote(words[word].form)}`;
  const fixes = [
    { title: `Move the links from ${quote(words[word].form)} on back by ${count}`, edits },
    ...(first.fixes ?? []),
  ];
  const cause = {
    ...first,
    message: `${first.message} It seems to have lost ${place}, so the links after that are all off.`,
    fixes,
  };
  return problems.flatMap((problem) => (problem === first ? cause : others.includes(problem) ? [] : problem));
}
