const NAMES = [
  'font',
  'surface',
  'bar',
  'line',
  'faint-line',
  'text',
  'dim',
  'accent',
  'meter',
  'special',
  'span-text',
  'span-failed',
] as const;

export type Palette = Record<(typeof NAMES)[number], string> & { colourOf(key: string): string };

/** Keys take the colours in turn as they are first drawn, so neighbours differ. */
const turns = new Map<string, number>();
const MAX_KEYS = 10_000;

/** The theme's variables as they apply to `element`. */
export function paletteOf(element: Element): Palette {
  const style = getComputedStyle(element);
  const read = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  const colours = read('span-colours').split(',');
  const colourOf = (key: string): string => {
    if (!turns.has(key)) turns.set(key, turns.size);
    const turn = turns.get(key) as number;
    if (turns.size > MAX_KEYS) turns.clear();
    return colours[turn % colours.length] as string;
  };
  return {
    ...(Object.fromEntries(NAMES.map((name) => [name, read(name)])) as Record<(typeof NAMES)[number], string>),
    colourOf,
  };
}
