// What joins the two halves: word links and matched nodes.
import type { FindingPicture, NodeMatch } from '../protocol/panel';
import type { Link } from '../server/src/corpus/pair';
import type { Stretch } from '../server/src/corpus/sentence';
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
      const path: Path = [start, swing(start, portOf(source, link.source))];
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

function ribbon(match: NodeMatch, { source, target }: Halves): Shape {
  const corners = (half: Half, stretch: Stretch): Point[] => edgesOf(half, stretch).map((x) => half.at(x, 0));
  const [topLeft, topRight] = corners(target, match.target);
  const [bottomLeft, bottomRight] = corners(source, match.source);
  const path: Path = [topLeft, swing(topLeft, bottomLeft), [bottomRight], swing(bottomRight, topRight)];
  return { kind: 'area', path, opacity: 0.07 };
}

/** Two phrases are joined by a dashed line. Entities and subtrees have no node to join, and get a ribbon. */
export function drawMatch(match: NodeMatch, halves: Halves, places: Record<keyof Halves, Place[]>): Figure[] {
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
      : ribbon(match, halves);
  return [{ part: { kind: 'match', ...match }, tone: 'entity', shapes: [shape] }];
}
