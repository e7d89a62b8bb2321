// What joins the two halves: word links and matched nodes.
import type { FindingPicture, NodeMatch } from '../protocol/panel';
import type { Link } from '../server/src/corpus/pair';
import { overlap, type Stretch } from '../server/src/corpus/sentence';
import { type Half, toneOf } from './half';
import type { Place } from './phrases';
import { boxAround, type Figure, type Path, type Point, type Shape, swing } from './scene';
import { edgesOf } from './spans';

export interface Halves {
  source: Half;
  target: Half;
}

const PORT_DISTANCE = -4;

const portOf = ({ at, xs }: Half, word: number): Point => at(xs[word], PORT_DISTANCE);

/** The dots that links start from. */
export const drawPorts = (half: Half): Figure[] =>
  half.xs.map((_, word) => ({
    part: { kind: 'port', side: half.side, word },
    tone: 'faint',
    shapes: [
      { kind: 'box', ...boxAround(portOf(half, word), 14, 12), radius: 6, fill: 'clear' },
      { kind: 'line', path: [portOf(half, word), [portOf(half, word)]], width: 4 },
    ],
  }));

/** An S-curve that straightens as it leans, because flat middles would all meet in one knot. */
function slant([x1, y1]: Point, [x2, y2]: Point): [Point, Point, Point] {
  const straightness = Math.min(1, Math.abs(x2 - x1) / (4 * Math.abs(y2 - y1))) ** 2;
  const [across, down] = [(x2 - x1) * 0.15 * straightness, (y2 - y1) * (0.5 - 0.3 * straightness)];
  return [
    [x1 + across, y1 + down],
    [x2 - across, y2 - down],
    [x2, y2],
  ];
}

/** A link that a finding names but the pair lacks is a proposal, and is dashed. */
export function drawLinks(links: Link[], findings: FindingPicture[], { source, target }: Halves): Figure[] {
  const same = (a: Link, b?: Link): boolean => a.source === b?.source && a.target === b.target;
  const proposals = findings.flatMap(({ link }) => (link && !links.some((one) => same(one, link)) ? [link] : []));
  return [...links, ...proposals]
    .filter((link) => link.source in source.xs && link.target in target.xs)
    .map((link): Figure => {
      const finding = findings.find((one) => same(link, one.link));
      const proposed = proposals.includes(link);
      const strength = finding ? 1 : Math.min(Math.max(link.strength ?? 1, 0), 1);
      const start = portOf(target, link.target);
      const path: Path = [start, slant(start, portOf(source, link.source))];
      const facts = [
        `${target.sentence.words[link.target].form} ↔ ${source.sentence.words[link.source].form}`,
        link.strength !== undefined && `strength ${link.strength.toFixed(2)}`,
        link.possible && 'possible',
        proposed && 'proposed',
      ];
      const stroke = { width: 0.8 + 1.3 * strength, opacity: finding ? 1 : 0.18 + 0.62 * strength ** 2 };
      return {
        part: { kind: 'link', source: link.source, target: link.target },
        tone: proposed ? 'added' : finding ? toneOf(finding) : 'link',
        title: facts.filter(Boolean).join(', '),
        shapes: [{ kind: 'line', path, ...stroke, dashed: proposed || link.possible }],
      };
    });
}

function ribbon(match: NodeMatch, { source, target }: Halves, opacity: number): Shape {
  const corners = (half: Half, stretch: Stretch): Point[] => edgesOf(half, stretch).map((x) => half.at(x, 0));
  const [topLeft, topRight] = corners(target, match.target);
  const [bottomLeft, bottomRight] = corners(source, match.source);
  const path: Path = [topLeft, swing(topLeft, bottomLeft), [bottomRight], swing(bottomRight, topRight)];
  return { kind: 'area', path, opacity };
}

/** Nested ribbons would run together into one wash, so one that holds a smaller phrase shows only when it is lit. */
const holdsAnother = ({ target: outer }: NodeMatch, matches: NodeMatch[]): boolean =>
  matches.some(
    ({ target: { from, to } }) =>
      outer.from <= from && to <= outer.to && 1 < to - from && to - from < outer.to - outer.from,
  );

/** Between two single words, a ribbon would only repeat their link, unless they are entities. */
const repeatsLink = (match: NodeMatch, { target }: Halves): boolean =>
  [match.source, match.target].every(({ from, to }) => to - from === 1) &&
  !target.sentence.chunks?.some((chunk) => overlap(chunk, match.target));

/** Two phrases are joined by a dashed line. Entities and subtrees have no node to join, and get a ribbon. */
export function drawMatch(
  match: NodeMatch,
  all: NodeMatch[],
  halves: Halves,
  places: Record<keyof Halves, Place[]>,
): Figure[] {
  const sides = ['target', 'source'] as const;
  const fits = ({ from, to }: Stretch, { xs }: Half): boolean => from < to && from in xs && to - 1 in xs;
  if (!sides.every((side) => fits(match[side], halves[side]))) return [];
  const [start, end] = sides.map((side) => {
    const { tree, at } = halves[side];
    const node = tree.nodes.findLastIndex(({ from, to }) => from === match[side].from && to === match[side].to);
    return tree.kind === 'phrases' && node >= tree.words.length ? at(...places[side][node]) : undefined;
  });
  const shape: Shape =
    start && end
      ? { kind: 'line', path: [start, swing(start, end)], width: 1, opacity: 0.4, dashed: true }
      : ribbon(match, halves, holdsAnother(match, all) || repeatsLink(match, halves) ? 0 : 0.09);
  return [{ part: { kind: 'match', ...match }, tone: 'entity', shapes: [shape] }];
}
