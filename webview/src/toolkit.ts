// The only use of @vscode/webview-ui-toolkit, which is archived upstream and may have to be replaced.
import { provideVSCodeDesignSystem, vsCodeButton, vsCodeProgressRing } from '@vscode/webview-ui-toolkit';
import { type Child, present } from './dom';

provideVSCodeDesignSystem().register(vsCodeButton(), vsCodeProgressRing());

function create(name: string, attributes: Record<string, string | undefined>, content?: Child): HTMLElement {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) if (value !== undefined) element.setAttribute(key, value);
  element.append(...present([content]));
  return element;
}

interface ButtonOptions {
  appearance: 'primary' | 'secondary' | 'icon';
  /** For the tooltip and for screen readers, where the content does not say it all. */
  label?: string;
}

export function button(content: Child, { appearance, label }: ButtonOptions, onClick: () => void): HTMLElement {
  const element = create('vscode-button', { appearance, title: label, 'aria-label': label }, content);
  element.addEventListener('click', onClick);
  return element;
}

// The toolkit's badge has a style attribute, which the content security policy forbids.
export const badge = (count: number): HTMLElement => create('span', { class: 'badge' }, String(count));

export const spinner = (): HTMLElement => create('vscode-progress-ring', { class: 'spinner', 'aria-hidden': 'true' });
