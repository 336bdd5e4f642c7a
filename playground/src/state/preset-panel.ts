import type { PanelPreset } from '../examples.ts';

/**
 * Has the panel open on an example with its charts pinned and its noise folded, unless the reader has arranged that
 * trace already. It writes version 1 of the panel's saved settings, which every later panel reads.
 */
export function presetPanel(origin: string, { trace, pins = [], closed = [] }: PanelPreset): void {
  const key = `json-tracer:settings:${JSON.stringify([origin, trace])}`;
  const settings = { version: 1, pins, expansion: closed.map((id) => [id, 'closed']), sideSize: 40 };
  try {
    if (localStorage.getItem(key) === null) localStorage.setItem(key, JSON.stringify(settings));
  } catch {
    // Without storage the panel opens plain.
  }
}
