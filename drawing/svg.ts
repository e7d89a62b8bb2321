// A drawing as SVG. It needs no style sheet, but every element has a class by which the panel can restyle it.
import { layOut, type PairToDraw } from './layout';
import { type Figure, FONTS, type Path, rounded, type Scene, type Shape, TONES } from './scene';

export interface SvgElement {
  name: string;
  attributes: Record<string, string | number | undefined>;
  children?: SvgElement[];
  text?: string;
}

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

const pathData = ([start, ...steps]: Path): string =>
  `M${start.map(rounded)}${steps.map((step) => (step.length === 1 ? 'L' : 'C') + step.flat().map(rounded)).join('')}`;

const BOX_FILLS = {
  paper: { fill: '#fff' },
  tint: { fill: 'currentColor', 'fill-opacity': 0.13 },
  clear: { fill: 'none' },
};

export function shapeElement(shape: Shape): SvgElement {
  switch (shape.kind) {
    case 'line': {
      const { path, width, opacity, dashed } = shape;
      const stroke = { 'stroke-width': width, 'stroke-opacity': opacity, 'stroke-dasharray': dashed ? 4 : undefined };
      return {
        name: 'path',
        attributes: { class: 'line', d: pathData(path), fill: 'none', stroke: 'currentColor', ...stroke },
      };
    }
    case 'area':
      return {
        name: 'path',
        attributes: {
          class: 'area',
          d: `${pathData(shape.path)}Z`,
          fill: 'currentColor',
          'fill-opacity': shape.opacity,
        },
      };
    case 'box': {
      const { x, y, width, height, radius, fill } = shape;
      return { name: 'rect', attributes: { class: fill, x, y, width, height, rx: radius, ...BOX_FILLS[fill] } };
    }
    case 'text': {
      const { size, bold } = FONTS[shape.font];
      const font = { 'font-size': size, 'font-weight': bold ? 600 : undefined };
      // Not dominant-baseline, which some converters to PDF ignore.
      const [x, y] = [shape.at[0], shape.at[1] + size * 0.35];
      return { name: 'text', attributes: { x, y, fill: 'currentColor', ...font }, text: shape.text };
    }
  }
}

const figureElement = ({ part, tone, shapes, title }: Figure): SvgElement => ({
  name: 'g',
  attributes: { class: `${part.kind} tone-${tone}`, color: `#${TONES[tone]}` },
  children: [...(title ? [{ name: 'title', attributes: {}, text: title }] : []), ...shapes.map(shapeElement)],
});

/** Child n of the result is figure n. */
export const sceneElement = ({ x, y, width, height, figures }: Scene): SvgElement => ({
  name: 'svg',
  attributes: {
    width: Math.ceil(width),
    height: Math.ceil(height),
    viewBox: [x, y, width, height].map(rounded).join(' '),
    'font-family': 'Helvetica, Arial, sans-serif',
    'text-anchor': 'middle',
    'stroke-linecap': 'round',
  },
  children: figures.map(figureElement),
});

export const attributesOf = ({ attributes }: SvgElement): [name: string, value: string][] =>
  Object.entries(attributes).flatMap(([name, value]): [string, string][] =>
    value === undefined ? [] : [[name, String(typeof value === 'number' ? rounded(value) : value)]],
  );

/** XML has no way to write most control characters, so they become the replacement character. */
export const escaped = (text: string): string =>
  text
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');

function markup(element: SvgElement): string {
  const { name, children = [], text = '' } = element;
  const attributes = attributesOf(element).map(([key, value]) => ` ${key}="${escaped(value)}"`);
  const content = escaped(text) + children.map(markup).join('');
  return `<${name}${attributes.join('')}${content ? `>${content}</${name}>` : '/>'}${name === 'g' ? '\n' : ''}`;
}

/** A whole SVG file in dark ink on white, which may also stand inside HTML. */
export function pairSvg(pair: PairToDraw): string {
  const scene = layOut(pair);
  const { name, attributes, children = [] } = sceneElement(scene);
  const paper = shapeElement({ ...scene, kind: 'box', radius: 0, fill: 'paper' });
  return `${markup({ name, attributes: { xmlns: SVG_NAMESPACE, ...attributes }, children: [paper, ...children] })}\n`;
}
