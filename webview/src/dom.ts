// Elements are only ever built here, from text nodes and attributes, so a corpus's text cannot become markup.
import { attributesOf, SVG_NAMESPACE, type SvgElement } from '../../drawing/svg';

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export const present = (children: Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

export function html<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) if (value !== undefined) element.setAttribute(key, `${value}`);
  element.append(...present(children));
  return element;
}

export function svg(description: SvgElement): SVGGraphicsElement {
  const element = document.createElementNS(SVG_NAMESPACE, description.name) as SVGGraphicsElement;
  for (const [key, value] of attributesOf(description)) element.setAttribute(key, value);
  element.append(...present([description.text]), ...(description.children ?? []).map(svg));
  return element;
}

/** Calls back when the pointer or the keyboard comes to an element, and when it leaves. */
export function onAttention(element: HTMLElement, attend: (arrived: boolean) => void): void {
  for (const event of ['pointerenter', 'focus']) element.addEventListener(event, () => attend(true));
  for (const event of ['pointerleave', 'blur']) element.addEventListener(event, () => attend(false));
}

/** Replaces what an element holds. The keyboard focus returns to the element with the same id. */
export function refill(element: HTMLElement, ...children: Child[]): void {
  const focused = element.contains(document.activeElement) ? document.activeElement?.id : undefined;
  element.replaceChildren(...present(children));
  if (focused !== undefined) (document.getElementById(focused) ?? document.getElementById('stage'))?.focus();
}
