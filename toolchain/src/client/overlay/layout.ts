import { parseJson, stringify } from 'json-tracer/internal/platform/index';
import { type Elements, setAttributes } from './elements.ts';

/** Written only once the user has opened the overlay, so that it is open again after a reload. */
const STORAGE_KEY = 'json-tracer:overlay';

const MIN_PERCENT = 10;
const MAX_PERCENT = 95;

export interface Layout {
  readonly isOpen: boolean;
  readonly side: 'bottom' | 'right';
  /** The dock's share of the window's height or width. */
  readonly percent: number;
}

const DEFAULT_LAYOUT: Layout = { isOpen: false, side: 'bottom', percent: 42 };

export function loadLayout(): Layout {
  try {
    const { isOpen, side, percent } = parseJson(sessionStorage.getItem(STORAGE_KEY) ?? '{}') as Partial<Layout>;
    return resized({ ...DEFAULT_LAYOUT, isOpen: isOpen === true, side: side === 'right' ? side : 'bottom' }, percent);
  } catch {
    return DEFAULT_LAYOUT;
  }
}

export function saveLayout(layout: Layout): void {
  try {
    sessionStorage.setItem(STORAGE_KEY, stringify(layout));
  } catch {
    // Storage is blocked or full. The overlay works as well, and only forgets.
  }
}

export function resized(layout: Layout, percent: number | undefined): Layout {
  if (!Number.isFinite(percent)) return layout;
  return { ...layout, percent: Math.min(MAX_PERCENT, Math.max(MIN_PERCENT, percent as number)) };
}

/** A window that is narrower has no room beside the app, so there the dock is at the bottom whatever was chosen. */
export const WIDE_WINDOW = '(width >= 720px)';

export function sideOf({ side }: Layout): Layout['side'] {
  return matchMedia(WIDE_WINDOW).matches ? side : 'bottom';
}

export function showLayout({ layer, toggle, side: sideButton, handle }: Elements, layout: Layout): void {
  const { isOpen, percent } = layout;
  const side = sideOf(layout);
  sideButton.hidden = !matchMedia(WIDE_WINDOW).matches;
  if (isOpen) layer.dataset.dock = side;
  else delete layer.dataset.dock;
  layer.style.setProperty('--size', `${percent}%`);
  toggle.setAttribute('aria-expanded', `${isOpen}`);
  const otherSide = side === 'bottom' ? 'Dock to the right' : 'Dock to the bottom';
  setAttributes(sideButton, { 'aria-label': otherSide, title: otherSide });
  setAttributes(handle, {
    'aria-orientation': side === 'bottom' ? 'horizontal' : 'vertical',
    'aria-valuenow': `${Math.round(percent)}`,
  });
}
