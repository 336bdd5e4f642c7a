// Built with no markup and no <style>, which a page's Trusted Types and style-src would forbid.
import { SHORTCUT } from '../../pages/overlay-messages.ts';
import css from './overlay.css?inline';

const HOST_NAME = 'json-tracer-overlay';

const ICONS = {
  tracer: 'M1 8.5h3l2-5.5 3.5 10 2-4.5H15',
  close: 'm4.5 4.5 7 7m0-7-7 7',
  side: 'M2 3h12v10H2zM10 3v10',
  tab: 'M7 3H3v10h10V9M10 2h4v4M14 2 8 8',
};

export interface Elements {
  /** The one element that the app can see. */
  readonly host: HTMLElement;
  /** A popover as large as the window, which lets the pointer through. */
  readonly layer: HTMLElement;
  readonly toggle: HTMLElement;
  readonly side: HTMLElement;
  readonly dock: HTMLElement;
  readonly handle: HTMLElement;
  readonly notice: HTMLElement;
}

/** Without a server there is no tab to link to. */
export function createElements(tabUrl: string | undefined): Elements {
  const toggle = element(
    'button',
    { type: 'button', class: 'toggle', title: `Show or hide the panel (${SHORTCUT})`, 'aria-keyshortcuts': SHORTCUT },
    icon('tracer'),
    'Tracer',
    icon('close'),
  );
  const side = element('button', { type: 'button' }, icon('side'));
  const tabLink = element(
    'a',
    {
      ...(tabUrl ? { href: tabUrl } : { hidden: '' }),
      target: '_blank',
      rel: 'noopener',
      title: 'Here the panel shares the page’s thread. For careful timing, close it and use a tab of its own.',
    },
    icon('tab'),
    'Open in a tab',
  );
  const handle = element('div', {
    class: 'handle',
    role: 'separator',
    tabindex: '0',
    'aria-label': 'Resize the panel',
  });
  const notice = element('p', { class: 'notice' });
  const dock = element('div', { class: 'dock' }, handle, notice);
  const strip = element('div', { class: 'strip' }, toggle, side, tabLink);
  const layer = element('aside', { class: 'layer', popover: 'manual', 'aria-label': 'json-tracer' }, strip, dock);

  const host = document.createElement(HOST_NAME);
  const shadow = host.attachShadow({ mode: 'open' });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  shadow.adoptedStyleSheets = [sheet];
  shadow.append(layer);
  return { host, layer, toggle, side, dock, handle, notice };
}

export function element<K extends keyof HTMLElementTagNameMap>(
  name: K,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(name);
  setAttributes(made, attributes);
  made.append(...children);
  return made;
}

export function setAttributes(target: Element, attributes: Record<string, string>): void {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, value);
}

function icon(name: keyof typeof ICONS): Element {
  const namespace = 'http://www.w3.org/2000/svg';
  const svg = document.createElementNS(namespace, 'svg');
  setAttributes(svg, { class: name, viewBox: '0 0 16 16', 'aria-hidden': 'true' });
  svg.appendChild(document.createElementNS(namespace, 'path')).setAttribute('d', ICONS[name]);
  return svg;
}
