// A control's name, much as a screen reader finds it. Unlike that, it reads no styles, which would make the browser
// work them out in the middle of an event, and it never holds what was typed.
import { hideSecretsIn } from '../../values/index.js';
import { isEditable } from './control.js';

const MAX_LENGTH = 40;
/** The nodes looked at for one label. */
const MAX_NODES = 200;
/** Something shorter is in too many labels by chance. */
const MIN_TYPED_LENGTH = 3;

const UNREAD_TAGS = new Set(['script', 'style', 'template', 'select', 'datalist']);
/** Text that goes on through these is one word. */
const INLINE_TAGS = new Set(['b', 'em', 'i', 'mark', 'strong', 'u']);
const LABELLED_BY_VALUE = new Set(['button', 'submit', 'reset']);

/** `typed` is what the page's fields hold, which a button may repeat: "Search for …". */
export function labelOf(element: Element, typed: readonly string[]): string | undefined {
  let text = hideSecretsIn(nameOf(element)?.replace(/\s+/g, ' ').trim() ?? '');
  // A field's own name would be lost to whoever typed it there.
  if (!isEditable(element)) text = typed.reduce(withoutTyped, text);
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

/** Whole words only: "Sea" in a field is not in "Search". */
function withoutTyped(text: string, typed: string): string {
  const words = typed.replace(/\s+/g, ' ').trim();
  if (words.length < MIN_TYPED_LENGTH || !text.includes(words)) return text;
  const escaped = words.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  return text.replace(new RegExp(`(?<![\\p{L}\\p{N}])${escaped}(?![\\p{L}\\p{N}])`, 'gu'), '…');
}
