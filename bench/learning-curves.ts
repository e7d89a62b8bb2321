// Draws accuracy against annotated tokens as an SVG, with a panel for each language.

/** For each language and method, the accuracy at each size. */
export type Curves = Record<string, Record<string, number[]>>;

const COLOURS = ['#0072b2', '#56b4e9', '#d55e00', '#222222', '#999999', '#009e73', '#cc79a7', '#e69f00', '#7b3294'];
const [WIDTH, HEIGHT, MARGIN] = [250, 280, 44];
const [LOWEST, HIGHEST] = [40, 100];

const label = (x: number, y: number, text: string | number, anchor = 'middle'): string =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}">${text}</text>`;

function panel(language: string, curves: Record<string, number[]>, sizes: number[]): string[] {
  const x = (size: number): number =>
    (WIDTH * Math.log(size / sizes[0])) / Math.log(sizes[sizes.length - 1] / sizes[0]);
  const y = (accuracy: number): number => (HEIGHT * (HIGHEST - Math.max(accuracy, LOWEST))) / (HIGHEST - LOWEST);
  const levels = Array.from({ length: (HIGHEST - LOWEST) / 10 + 1 }, (_, n) => LOWEST + 10 * n);
  return [
    label(WIDTH / 2, -12, `${language}: UPOS accuracy, %`),
    ...levels.map(
      (level) => `<path d="M0 ${y(level).toFixed(1)}h${WIDTH}" stroke="#ddd"/>${label(-6, y(level) + 4, level, 'end')}`,
    ),
    ...sizes.map((size) => label(x(size), HEIGHT + 16, size < 1000 ? size : `${size / 1000}k`)),
    label(WIDTH / 2, HEIGHT + 34, 'annotated tokens'),
    ...Object.values(curves).map((accuracies, n) => {
      const points = accuracies.map((accuracy, at) => `${x(sizes[at]).toFixed(1)},${y(accuracy).toFixed(1)}`);
      return `<polyline points="${points.join(' ')}" fill="none" stroke="${COLOURS[n]}" stroke-width="1.8"/>`;
    }),
  ];
}

export function curvesSvg(curves: Curves, sizes: number[]): string {
  const languages = Object.entries(curves);
  const right = MARGIN + languages.length * (WIDTH + MARGIN) - 16;
  const panels = languages.flatMap(([language, own], n) => [
    `<g transform="translate(${MARGIN + n * (WIDTH + MARGIN)} 32)">`,
    ...panel(language, own, sizes),
    '</g>',
  ]);
  const legend = Object.keys(languages[0][1]).map(
    (name, n) =>
      `<path d="M${right} ${44 + 20 * n}h18" stroke="${COLOURS[n]}" stroke-width="3"/>${label(right + 24, 48 + 20 * n, name, 'start')}`,
  );
  const size = `width="${right + 170}" height="${HEIGHT + 78}"`;
  const head = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">`;
  return [head, `<rect ${size} fill="#fff"/>`, ...panels, ...legend, '</svg>\n'].join('\n');
}
