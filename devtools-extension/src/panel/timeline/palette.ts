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

/** The theme's variables as they apply to `element`. */
export function paletteOf(element: Element): Palette {
  const style = getComputedStyle(element);
  const read = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  const colours = read('span-colours').split(',');
  const colourOf = (key: string): string => {
    let hash = key.length;
    for (let i = 0; i < Math.min(key.length, 24); i++) hash = (hash * 31 + key.charCodeAt(i)) % 1009;
    return colours[hash % colours.length] as string;
  };
  return {
    ...(Object.fromEntries(NAMES.map((name) => [name, read(name)])) as Record<(typeof NAMES)[number], string>),
    colourOf,
  };
}
