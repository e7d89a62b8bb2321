// A drawing as a TikZ picture that needs no library.
import { layOut, type PairToDraw } from './layout';
import { FONTS, type Path, type Point, rounded, type Shape, TONES } from './scene';

const POINTS_PER_PIXEL = 0.66;

const SPELLED_OUT = new Map([
  ['\\', '\\textbackslash{}'],
  ['^', '\\textasciicircum{}'],
  ['~', '\\textasciitilde{}'],
  ['<', '\\textless{}'],
  ['>', '\\textgreater{}'],
  ['|', '\\textbar{}'],
  ['"', '\\textquotedbl{}'],
  ['→', '$\\rightarrow$'],
]);

const escaped = (text: string): string =>
  text.replace(/[\\^~<>|"→{}$&#%_]/g, (sign) => SPELLED_OUT.get(sign) ?? `\\${sign}`).replace(/\p{Cc}/gu, ' ');

const length = (pixels: number): string => `${rounded(pixels * POINTS_PER_PIXEL)}pt`;
const point = ([x, y]: Point): string => `(${rounded(x)},${rounded(y)})`;

const route = ([start, ...steps]: Path): string =>
  point(start) +
  steps
    .map((step) => step.map(point))
    .map(([a, b, c]) => (c ? ` .. controls ${a} and ${b} .. ${c}` : ` -- ${a}`))
    .join('');

function command(shape: Shape, colour: string): string[] {
  switch (shape.kind) {
    case 'line': {
      const options = [colour, `line width=${length(shape.width)}`, `opacity=${rounded(shape.opacity ?? 1)}`];
      return [`\\draw[${options.join(', ')}${shape.dashed ? ', dashed' : ''}] ${route(shape.path)};`];
    }
    case 'area':
      return [`\\fill[${colour}, opacity=${shape.opacity ?? 1}] ${route(shape.path)} -- cycle;`];
    case 'box': {
      const { x, y, width, height, radius, fill } = shape;
      if (fill === 'clear') return [];
      const options = `${fill === 'paper' ? 'white' : `${colour}!13`}, rounded corners=${length(radius)}`;
      return [`\\fill[${options}] ${point([x, y])} rectangle ${point([x + width, y + height])};`];
    }
    case 'text': {
      const { size, bold } = FONTS[shape.font];
      const font = `\\fontsize{${length(size)}}{${length(size)}}\\sffamily${bold ? '\\bfseries' : ''}\\selectfont`;
      const baseline = point([shape.at[0], shape.at[1] + size * 0.35]);
      return [`\\node[text=${colour}, font={${font}}] at ${baseline} {${escaped(shape.text)}};`];
    }
  }
}

/** One `tikzpicture`, for `\input`. */
export function pairTikz(pair: PairToDraw): string {
  const { figures } = layOut(pair);
  const tones = new Set(figures.map(({ tone }) => tone));
  return [
    '% Needs \\usepackage{tikz}, and \\usepackage[T1]{fontenc} under pdfLaTeX.',
    '% Scripts other than Latin need LuaLaTeX or XeLaTeX, with a sans-serif font that has them.',
    `\\begin{tikzpicture}[x=${length(1)}, y=-${length(1)}, line cap=round, anchor=base, inner sep=0pt]`,
    ...[...tones].map((tone) => `\\definecolor{twintree-${tone}}{HTML}{${TONES[tone].toUpperCase()}}`),
    ...figures.flatMap(({ tone, shapes }) => shapes.flatMap((shape) => command(shape, `twintree-${tone}`))),
    '\\end{tikzpicture}',
    '',
  ].join('\n');
}
