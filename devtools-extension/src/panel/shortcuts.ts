import { flushSync } from 'react-dom';
import { isPinnable } from '../model/views/columns.ts';
import { copySelected } from './state/file-actions.ts';
import type { PanelStore } from './state/panel-state.ts';
import { goLive, stepBatch, stepChange, togglePause } from './state/time-actions.ts';
import { setBaseline, setFilter, showTab, togglePin } from './state/view-actions.ts';

interface Shortcut {
  readonly keys: readonly string[];
  readonly does: string;
  /** Absent where a view handles the keys itself. `index` is that of the key pressed. */
  run?(store: PanelStore, index: number, panel: HTMLElement): void;
}

export const SHORTCUTS: Record<string, Shortcut[]> = {
  Anywhere: [
    { keys: ['1', '2', '3', '4', '5', '6'], does: 'The tabs, in their order', run: goToTab },
    { keys: ['/'], does: 'Filter; Enter goes to the next match', run: (_, __, panel) => focusFilter(panel) },
    {
      keys: ['o'],
      does: 'Show only what is changing',
      run: (store) => setFilter(store, { changingOnly: !store.getState().changingOnly }),
    },
    { keys: ['Space'], does: 'Pause or resume', run: togglePause },
    { keys: [',', '.'], does: 'Previous, next batch', run: (store, i) => stepBatch(store, i ? 1 : -1) },
    { keys: ['l'], does: 'Return to live', run: goLive },
    { keys: ['b'], does: 'Set the baseline', run: setBaseline },
    { keys: ['?'], does: 'This list', run: (store) => store.setState({ showsShortcuts: true }) },
  ],
  'Selected field': [
    { keys: ['[', ']'], does: 'Previous, next change', run: (store, i) => stepChange(store, i ? 1 : -1) },
    { keys: ['p'], does: 'Pin or unpin its chart', run: pinSelected },
    { keys: ['c', 'C'], does: 'Copy its JSON, its path', run: (store, i) => copySelected(store, i ? 'path' : 'json') },
    {
      keys: ['i'],
      does: 'Show or hide its details',
      run: (store) => store.setState(({ showsDetail }) => ({ showsDetail: !showsDetail })),
    },
  ],
  Tables: [
    { keys: ['↑', '↓', 'Home', 'End'], does: 'Select a row; also Page Up and Page Down' },
    { keys: ['←', '→'], does: 'Collapse, expand; with Alt, the whole subtree' },
  ],
  'Flame graph': [
    { keys: ['←', '→', '↑', '↓'], does: 'Select a frame' },
    { keys: ['Enter', 'Home'], does: 'Zoom to the selected frame, show all' },
    { keys: ['w', 's', 'a', 'd'], does: 'Zoom and pan; also the wheel and a drag' },
  ],
  Timeline: [
    { keys: ['w', 's'], does: 'Zoom in, out; also the wheel' },
    { keys: ['a', 'd'], does: 'Pan left, right' },
    { keys: ['←', '→', '↑', '↓'], does: 'Select a span' },
    { keys: ['f'], does: 'Fit the selected span, or all' },
    { keys: ['r'], does: 'Take what is in view as the range' },
    { keys: ['End'], does: 'Follow the live edge' },
  ],
};

/**
 * Runs the shortcuts for keys pressed in `panel`, until the function it returns is called. When a focused row or button
 * goes away, focus falls to the body; those keys count too, as long as the user has not turned to something else.
 */
export function listenForShortcuts(store: PanelStore, panel: HTMLElement, ownsPage: boolean): () => void {
  const stop = new AbortController();
  const options = { signal: stop.signal };
  let isActive = ownsPage;
  const note = ({ target }: Event): void => {
    isActive = ownsPage || panel.contains(target as Node);
  };
  document.addEventListener('focusin', note, { ...options, capture: true });
  document.addEventListener('pointerdown', note, { ...options, capture: true });
  document.addEventListener('keydown', (event) => isActive && runShortcut(store, panel, event), options);
  return () => stop.abort();
}

function runShortcut(store: PanelStore, panel: HTMLElement, event: KeyboardEvent): void {
  const target = event.target as Element;
  // AltGr, which many layouts need for brackets, arrives as Ctrl with Alt.
  const isModified = event.metaKey || (event.ctrlKey && !event.altKey);
  if (event.defaultPrevented || isModified || target.closest('[type=search], select, dialog')) return;
  const key = event.key === ' ' && !target.matches('button, [type=checkbox]') ? 'Space' : event.key;
  const shortcut = Object.values(SHORTCUTS)
    .flat()
    .find(({ keys, run }) => run && keys.includes(key));
  if (!shortcut) return;
  event.preventDefault();
  shortcut.run?.(store, shortcut.keys.indexOf(key), panel);
}

function goToTab(store: PanelStore, index: number, panel: HTMLElement): void {
  const tab = store.getState().tabs[index];
  if (!tab) return;
  flushSync(() => showTab(store, tab));
  focusView(panel);
}

export function focusView(panel: Element | null): void {
  panel?.querySelector<HTMLElement>('[role=tabpanel] :is([role=treegrid], div[role=application])')?.focus();
}

function focusFilter(panel: Element): void {
  const box = panel.querySelector<HTMLInputElement>('[type=search]');
  box?.focus();
  box?.select();
}

function pinSelected(store: PanelStore): void {
  const { sight, selectedId = '' } = store.getState();
  const field = sight?.model.history.root.find(selectedId);
  if (sight && field && isPinnable(field, sight.moment)) togglePin(store, selectedId);
}
