// Lays out a sentence above its translation, with their trees facing away from the links between them.
import type { AttachmentPicture, FindingPicture, NodeMatch } from '../protocol/panel';
import { type Link, otherSide, type Side } from '../server/src/corpus/pair';
import { Refusal } from '../server/src/corpus/refusal';
import { formsOf, type Sentence, tagOf } from '../server/src/corpus/sentence';
import { treeOf } from '../server/src/corpus/tree';
import { type Arc, arcClearances, arcsHeight, arcsOf, drawArcs, widenForArcs } from './arcs';
import { differencesFrom } from './differences';
import type { Half, Subject } from './half';
import { drawLinks, drawMatch, drawPorts } from './links';
import { drawPhrases, type Place, placeNodes, widenForPhrases } from './phrases';
import { packWords, spreadWords } from './spacing';
import type { Figure, Scene } from './scene';
import { drawSpan, LANE_HEIGHT, type Span, spanClearances, spansOf } from './spans';
import { estimateWidth, type Measure, runsRightToLeft } from './text';
import { drawWords, TAG_HEIGHT, WORD_HEIGHT, wordWidths } from './words';

export const MOST_WORDS_DRAWN = 1000;
const MARGIN = 14;

export interface SideToDraw {
  sentence: Sentence;
  /** The file's own analysis, when `sentence` is a candidate whose differences are to be marked. */
  current?: Sentence;
}

/** A `PairPicture` is one. */
export interface PairToDraw {
  target: SideToDraw;
  source?: SideToDraw;
  links?: Link[];
  findings?: FindingPicture[];
  matches?: NodeMatch[];
  attachment?: AttachmentPicture;
  /** Runs the source the way that the target runs, whatever its script, so that links need not cross. */
  sameDirection?: boolean;
}

export interface Layout extends Scene {
  halves: { target: Half; source?: Half };
}

interface Measured extends Subject {
  arcs: Arc[];
  spans: Span[];
  widths: number[];
  /** In reading direction, which is from the right when the side is `mirrored`. */
  packed: number[];
  width: number;
  mirrored: boolean;
}

function measureSide(side: Side, { sentence, current }: SideToDraw, pair: PairToDraw, measure: Measure): Measured {
  if (sentence.words.length > MOST_WORDS_DRAWN) {
    throw new Refusal(`This sentence has ${sentence.words.length} words, and at most ${MOST_WORDS_DRAWN} are drawn.`);
  }
  const subject: Subject = {
    side,
    // A candidate parse has no entities of its own, and applying it keeps the file's.
    sentence: { ...sentence, chunks: sentence.chunks ?? current?.chunks },
    tree: treeOf(sentence),
    findings: pair.findings?.filter((finding) => finding.side === side) ?? [],
    attachment: side === 'target' ? pair.attachment : undefined,
    differences: current && differencesFrom(current, sentence),
    measure,
  };
  const [arcs, spans, widths] = [arcsOf(subject), spansOf(subject), wordWidths(subject)];
  widenForArcs(widths, arcs, subject);
  widenForPhrases(widths, subject);
  const packed = packWords(widths, [...arcClearances(arcs, subject), ...spanClearances(spans, subject)]);
  const width = (packed.at(-1) ?? 0) + (widths.at(-1) ?? 0) / 2;
  const mirrored = runsRightToLeft(formsOf(pair.sameDirection ? pair.target.sentence : sentence));
  return { ...subject, arcs, spans, widths, packed, width, mirrored };
}

/** Each word's x. A row that is narrower than the drawing stretches towards the words that it is linked to. */
function placeWords(measured: Measured, other: Measured | undefined, links: Link[], width: number): number[] {
  const mirror = (x: number, { mirrored }: Measured): number => (mirrored ? width - x : x);
  const wanted = measured.packed.map((_, n) => {
    const partners = links.filter((link) => link[measured.side] === n).map((link) => link[otherSide(measured.side)]);
    const xs = partners.flatMap((word) => (other && word in other.packed ? [mirror(other.packed[word], other)] : []));
    return xs.length ? mirror(xs.reduce((sum, x) => sum + x) / xs.length, measured) : undefined;
  });
  return spreadWords(measured.packed, width - measured.width, wanted).map((x) => mirror(x, measured));
}

function drawHalf(
  measured: Measured,
  xs: number[],
  gap: number,
): { half: Half; places: Place[]; figures: Figure[]; y: number } {
  const direction = measured.side === 'target' ? -1 : 1;
  const wordsStart = Math.max(0, ...measured.spans.map(({ lane }) => lane + 1)) * LANE_HEIGHT;
  const tagged = measured.tree.kind !== 'words' || measured.sentence.words.some(tagOf) || measured.findings.length > 0;
  const treeStart = wordsStart + WORD_HEIGHT + (tagged ? TAG_HEIGHT : 0);
  const half: Half = {
    ...measured,
    xs,
    wordsStart,
    treeStart,
    at: (x, distance) => [x, direction * (gap / 2 + distance)],
  };
  const places = placeNodes(half);
  const extent = Math.max(treeStart + arcsHeight(measured.arcs), ...places.map(([, distance]) => distance + 8));
  const figures = [
    ...drawArcs(measured.arcs, half),
    ...drawPhrases(places, half),
    ...measured.spans.map((span) => drawSpan(half, span)),
    ...drawWords(half),
  ];
  return { half, places, figures, y: half.at(0, extent + MARGIN)[1] };
}

/** Refuses a sentence of more than `MOST_WORDS_DRAWN` words. Links and marks that name no word are left out. */
export function layOut(pair: PairToDraw, measure: Measure = estimateWidth): Layout {
  const { links = [], findings = [], matches = [] } = pair;
  const targetSide = measureSide('target', pair.target, pair, measure);
  const sourceSide = pair.source && measureSide('source', pair.source, pair, measure);
  const width = Math.max(targetSide.width, sourceSide?.width ?? 0);
  // Long slanting links need more height to be told apart. Rows that run against each other have nothing else.
  const gap = !sourceSide ? 0 : Math.min(56 + width / (sourceSide.mirrored === targetSide.mirrored ? 70 : 12), 120);
  const top = drawHalf(targetSide, placeWords(targetSide, sourceSide, links, width), gap);
  const frame = (bottom: number): Omit<Scene, 'figures'> => ({
    x: -MARGIN,
    y: top.y,
    width: width + 2 * MARGIN,
    height: bottom - top.y,
  });
  if (!sourceSide) return { ...frame(MARGIN), figures: top.figures, halves: { target: top.half } };

  const bottom = drawHalf(sourceSide, placeWords(sourceSide, targetSide, links, width), gap);
  const halves = { target: top.half, source: bottom.half };
  const figures = [
    ...matches.flatMap((match) => drawMatch(match, matches, halves, { target: top.places, source: bottom.places })),
    ...drawLinks(links, findings, halves),
    ...[top, bottom].flatMap((drawn) => [...drawPorts(drawn.half), ...drawn.figures]),
  ];
  return { ...frame(bottom.y), figures, halves };
}
