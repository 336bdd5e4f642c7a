import { noteOwnEvent } from 'json-tracer/internal/browser/own-work';
import { listen } from 'json-tracer/internal/platform/index';
import type { OpenLine } from 'json-tracer/internal/remote/lines';
import { isShortcut } from '../../pages/overlay-messages.ts';
import { createElements, type Elements } from './elements.ts';
import { type Layout, loadLayout, resized, saveLayout, showLayout, sideOf, WIDE_WINDOW } from './layout.ts';
import { catchOwnEvents } from './own-events.ts';
import { PanelFrame } from './panel-frame.ts';
import { stayOnTop } from './stay-on-top.ts';
import { whenPainted } from './when-painted.ts';

/** How far a key moves the dock's edge, in percent of the window. */
const KEY_STEPS: Record<string, number> = { ArrowUp: 5, ArrowLeft: 5, ArrowDown: -5, ArrowRight: -5 };

export interface OverlayOptions {
  /** The page for the panel's frame. */
  readonly frameUrl: URL;
  /** This page in the server's tab, if there is a server. */
  readonly tabUrl?: URL | undefined;
  readonly openLine: OpenLine;
}

/** The button in the page, and the dock that it opens. */
export class Overlay {
  readonly #elements: Elements;
  readonly #frame: PanelFrame;
  readonly #wideWindow = matchMedia(WIDE_WINDOW);
  #layout = loadLayout();
  /** Where the app's focus last was, for when the panel closes with the focus in it. */
  #appFocus: WeakRef<HTMLElement> | undefined;

  constructor({ frameUrl, tabUrl, openLine }: OverlayOptions) {
    this.#elements = createElements(tabUrl?.href);
    this.#frame = new PanelFrame(this.#elements, { frameUrl, openLine, onShortcut: () => this.#toggle() });

    catchOwnEvents(this.#elements.host, (event, path) => {
      noteOwnEvent(event);
      this.#onEvent(event, path);
    });
    listen<PointerEvent>(this.#elements.handle, 'pointermove', (event) => this.#drag(event));
    listen(window, 'focusout', (event) => this.#rememberFocus(event), { capture: true });
    // Last on the event's way, so that an app which uses these keys keeps them.
    listen<KeyboardEvent>(window, 'keydown', (event) => {
      if (event.defaultPrevented || !isShortcut(event)) return;
      noteOwnEvent(event);
      this.#onKey(event, false);
    });

    whenPainted(() => {
      listen(this.#wideWindow, 'change', () => showLayout(this.#elements, this.#layout));
      showLayout(this.#elements, this.#layout);
      stayOnTop(this.#elements);
      if (this.#layout.isOpen) this.#frame.open();
    });
  }

  #onEvent(event: Event, path: EventTarget[]): void {
    const { toggle, side, handle } = this.#elements;
    if (event.type === 'keydown') this.#onKey(event as KeyboardEvent, path.includes(handle));
    else if (event.type === 'click' && path.includes(toggle)) this.#toggle();
    else if (event.type === 'click' && path.includes(side)) {
      this.#setLayout({ ...this.#layout, side: this.#layout.side === 'bottom' ? 'right' : 'bottom' });
    } else if (event.type === 'pointerdown' && path.includes(handle)) {
      handle.setPointerCapture((event as PointerEvent).pointerId);
    }
  }

  #onKey(event: KeyboardEvent, isOnHandle: boolean): void {
    const step = isOnHandle ? KEY_STEPS[event.key] : undefined;
    if (step) this.#setLayout(resized(this.#layout, this.#layout.percent + step));
    else if (isShortcut(event)) this.#toggle();
    else return;
    event.preventDefault();
  }

  #drag({ pointerId, clientX, clientY }: PointerEvent): void {
    const { handle, layer } = this.#elements;
    if (!handle.hasPointerCapture(pointerId)) return;
    const share = sideOf(this.#layout) === 'bottom' ? clientY / layer.clientHeight : clientX / layer.clientWidth;
    this.#setLayout(resized(this.#layout, 100 * (1 - share)));
  }

  #toggle(): void {
    const { host, dock } = this.#elements;
    if (!host.isConnected) return;
    const isOpen = !this.#layout.isOpen;
    if (!isOpen && dock.contains(host.shadowRoot?.activeElement ?? null)) this.#giveFocusBack();
    this.#setLayout({ ...this.#layout, isOpen });
    if (isOpen) this.#frame.open();
    else this.#frame.close();
  }

  #rememberFocus(event: Event): void {
    this.#appFocus = new WeakRef(event.composedPath()[0] as HTMLElement);
  }

  #giveFocusBack(): void {
    window.focus();
    this.#appFocus?.deref()?.focus?.({ preventScroll: true });
  }

  #setLayout(layout: Layout): void {
    this.#layout = layout;
    showLayout(this.#elements, layout);
    saveLayout(layout);
  }
}
