// A control's name, much as a screen reader finds it. Unlike that, it reads no styles, which would make the browser
// work them out in the middle of an event, and it never holds what was typed.
import { hideSecretsIn } from '../../values/index.js';
import { isEditable } from './control.js';
import { type TypedTexts, tidy } from './typed-texts.js';

const MAX_LENGTH = 40;
/** The nodes looked at for one label. */
const MAX_NODES = 200;

const UNREAD_TAGS = new Set(['script', 'style', 'template', 'select', 'datalist']);
/** Text that goes on through these is one word. */
const INLINE_TAGS = new Set(['b', 'em', 'i', 'mark', 'strong', 'u']);
const LABELLED_BY_VALUE = new Set(['button', 'submit', 'reset']);

export function labelOf(element: Element, typed: TypedTexts): string | undefined {
  const name = hideSecretsIn(tidy(nameOf(element) ?? ''));
  // A field's own name would be lost to whoever typed it there.
  const text = isEditable(element) ? name : typed.hideIn(name);
  return (text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH).trimEnd()}…` : text) || undefined;
}

function nameOf(element: Element): string | undefined {
  const attribute = (name: string) => () => element.getAttribute(name);
  const isButtonInput = element instanceof HTMLInputElement && LABELLED_BY_VALUE.has(element.type);
  const sources = [
    () => textOf(labellersOf(element)),
    attribute('aria-label'),
    () => textOf([...((element as HTMLInputElement).labels ?? [])]),
    () => isButtonInput && element.getAttribute('value'),
    () => textOf([element]),
    attribute('title'),
    attribute('placeholder'),
    attribute('alt'),
    attribute('name'),
  ];
  for (const source of sources) {
    const text = source();
    if (text && /\S/.test(text)) return text;
  }
  return undefined;
}

function labellersOf(element: Element): Element[] {
  const root = element.getRootNode() as Partial<Document>;
  const ids = element.getAttribute('aria-labelledby')?.split(/\s+/) ?? [];
  return ids.flatMap((id) => root.getElementById?.(id) ?? []);
}

function textOf(elements: readonly Element[]): string {
  let text = '';
  let nodesLeft = MAX_NODES;
  const read = (node: Node): void => {
    if (node instanceof Text) text += node.data;
    if (!(node instanceof Element) || isEditable(node) || UNREAD_TAGS.has(node.localName)) return;
    const gap = INLINE_TAGS.has(node.localName) ? '' : ' ';
    const standIn = node.getAttribute('aria-label') ?? node.getAttribute('alt');
    text += gap + (standIn ?? '');
    for (const child of standIn ? [] : childrenOf(node)) {
      if (nodesLeft-- <= 0) break;
      if (!isHidden(child)) read(child);
    }
    text += gap;
  };
  for (const element of elements) read(element);
  return text;
}

function childrenOf(element: Element): Iterable<Node> {
  if (element instanceof HTMLSlotElement) return element.assignedNodes({ flatten: true });
  return (element.shadowRoot ?? element).childNodes;
}

function isHidden(node: Node): boolean {
  return node instanceof Element && (node.hasAttribute('hidden') || node.getAttribute('aria-hidden') === 'true');
}
