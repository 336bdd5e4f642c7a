/** What an event was for, as a person sees it. */
export interface Control {
  /** Undefined for the page as a whole. */
  readonly element: Element | undefined;
  /** Such as `button`, `link` or `textbox`; or the tag, where it has no role. */
  readonly role: string;
}

const WIDGET_ROLES = new Set(
  `button checkbox combobox gridcell link listbox menuitem menuitemcheckbox menuitemradio option radio searchbox slider
  spinbutton switch tab textbox treeitem`.split(/\s+/),
);

const INPUT_ROLES = new Map([
  ...['button', 'submit', 'reset', 'image', 'file', 'color'].map((type) => [type, 'button'] as const),
  ['checkbox', 'checkbox'],
  ['radio', 'radio'],
  ['range', 'slider'],
]);

const TAG_ROLES = new Map([
  ['button', 'button'],
  ['summary', 'button'],
  ['select', 'select'],
  ['textarea', 'textbox'],
]);

/** The nearest control around an event's target, through shadow roots; or else the target itself. */
export function controlOf(event: Event): Control {
  const path = event.composedPath().filter((target) => target instanceof Element);
  for (const around of path) {
    const element = (around instanceof HTMLLabelElement && around.control) || around;
    const role = roleOf(element);
    if (role) return { element, role };
  }
  // The parts of an icon mean nothing by themselves.
  const element = path.find((around) => !(around instanceof SVGElement && around.ownerSVGElement));
  const isPage = !element || element === document.body || element === document.documentElement;
  return isPage ? { element: undefined, role: 'page' } : { element, role: element.localName };
}

/** Whether the user can type into the element, or into one around it. */
export function isEditable(element: Element): boolean {
  if (element instanceof HTMLInputElement) return !INPUT_ROLES.has(element.type);
  if (element instanceof HTMLTextAreaElement) return true;
  return (element instanceof HTMLElement && element.isContentEditable) || element.getAttribute('role') === 'textbox';
}

function roleOf(element: Element): string | undefined {
  const given = element.getAttribute('role');
  if (given && WIDGET_ROLES.has(given)) return given;
  if (element instanceof HTMLInputElement) return INPUT_ROLES.get(element.type) ?? 'textbox';
  if (element.localName === 'a' && element.hasAttribute('href')) return 'link';
  const isEditor = isEditable(element) && !element.parentElement?.isContentEditable;
  return isEditor ? 'textbox' : TAG_ROLES.get(element.localName);
}
