// Whether findings are real as often as their confidence says.

export interface Outcome {
  confidence: number;
  real: boolean;
}

export interface Band {
  confidence: number;
  real: number;
  count: number;
}

/** Bands a tenth wide, centred on 0.3, 0.4 and so on. */
export function bandsOf(outcomes: Outcome[]): Band[] {
  return [3, 4, 5, 6, 7, 8, 9, 10].flatMap((tenth) => {
    const inside = outcomes.filter(({ confidence }) => Math.round(10 * confidence) === tenth);
    const mean = (value: (outcome: Outcome) => number): number =>
      inside.reduce((sum, each) => sum + value(each), 0) / inside.length;
    return inside.length < 10
      ? []
      : { confidence: mean((each) => each.confidence), real: mean((each) => Number(each.real)), count: inside.length };
  });
}

const COLOURS = ['#1f6fb2', '#c8502d'];

export function calibrationPlot(curves: Record<string, Band[]>): string {
  const x = (share: number): number => Math.round(60 + 400 * (share - 0.2));
  const y = (share: number): number => Math.round(340 - 400 * (share - 0.2));
  const ticks = [0.2, 0.4, 0.6, 0.8, 1].map(
    (at) =>
      `<path d="M${x(0.2)} ${y(at)}H${x(1)}M${x(at)} ${y(0.2)}V${y(1)}" stroke="#e3e3e3"/>` +
      `<text x="${x(at)}" y="358" text-anchor="middle">${at}</text><text x="52" y="${y(at) + 4}" text-anchor="end">${at}</text>`,
  );
  const lines = Object.entries(curves).map(
    ([name, bands], n) =>
      `<g fill="${COLOURS[n]}"><polyline fill="none" stroke="${COLOURS[n]}" stroke-width="2" points="${bands.map((band) => `${x(band.confidence)},${y(band.real)}`).join(' ')}"/>` +
      bands.map((band) => `<circle cx="${x(band.confidence)}" cy="${y(band.real)}" r="4"/>`).join('') +
      `<text x="76" y="${42 + 18 * n}" font-weight="bold">${name}</text></g>`,
  );
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="390" font-family="sans-serif" font-size="13">',
    '<rect width="400" height="390" fill="#fff"/>',
    ...ticks,
    `<path d="M${x(0.2)} ${y(0.2)}L${x(1)} ${y(1)}" stroke="#888" stroke-dasharray="4 4"/>`,
    ...lines,
    '<text x="220" y="380" text-anchor="middle">Confidence</text>',
    '<text transform="translate(16 180) rotate(-90)" text-anchor="middle">Share that are real errors</text>',
    '</svg>\n',
  ].join('\n');
}
