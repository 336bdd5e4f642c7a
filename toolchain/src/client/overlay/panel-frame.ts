import { type Cancel, listen, logWarning, openChannel } from 'json-tracer/internal/platform/index';
import type { Line, OpenLine } from 'json-tracer/internal/remote/lines';
import { type FromFrame, HELD_ATTRIBUTE, type ToFrame } from '../../pages/overlay-messages.ts';
import { type Elements, element } from './elements.ts';
import { watchInteractions } from './watch-interactions.ts';

export interface FrameOptions {
  readonly frameUrl: URL;
  readonly openLine: OpenLine;
  onShortcut(): void;
}

/** The frame that holds the panel, and its line to the page's traces. It is loaded when it is first opened. */
export class PanelFrame {
  readonly #options: FrameOptions;
  readonly #url: URL;
  readonly #frame = element('iframe', { title: 'Tracer panel', allow: 'clipboard-write' });
  readonly #elements: Elements;
  #port: MessagePort | undefined;
  #hasAnswered = false;
  #line: Line | undefined;
  #stopWatching: Cancel | undefined;
  /** What waits, in either direction, for the end of an interaction. Undefined while there is none. */
  #held: (() => void)[] | undefined;

  constructor(elements: Elements, options: FrameOptions) {
    this.#elements = elements;
    this.#options = options;
    this.#url = options.frameUrl;
    // It loads again whenever the app has removed the overlay.
    listen(this.#frame, 'load', () => this.#greet());
    listen<SecurityPolicyViolationEvent>(window, 'securitypolicyviolation', (event) => this.#explain(event));
  }

  open(): void {
    this.#stopWatching ??= watchInteractions((isInteracting) => this.#hold(isInteracting));
    // The server may have been down the last time.
    if (this.#hasAnswered) this.#stream();
    else {
      // Set while it is out of the page, the address adds no step to the app's history.
      this.#frame.remove();
      this.#frame.src = this.#url.href;
      this.#elements.dock.append(this.#frame);
    }
  }

  close(): void {
    this.#stopWatching?.();
    this.#line?.close();
    this.#stopWatching = this.#line = undefined;
    this.#post({ type: 'close' });
  }

  #greet(): void {
    const { port1, port2 } = openChannel() as MessageChannel;
    this.#port?.close();
    this.#port = port1;
    this.#hasAnswered = false;
    listen<MessageEvent<FromFrame>>(port1, 'message', ({ data }) => {
      this.#hasAnswered = true;
      if (data.type === 'shortcut') this.#options.onShortcut();
      else this.#whenFree(() => this.#line?.send(data.message));
    });
    port1.start();
    if (this.#elements.notice.textContent) return;
    this.#frame.contentWindow?.postMessage(null, this.#url.origin, [port2]);
    if (this.#stopWatching) this.#stream();
  }

  #stream(): void {
    this.#line?.close();
    this.#line = this.#options.openLine((message) => this.#whenFree(() => this.#post({ type: 'relay', message })));
    this.#post({ type: 'open' });
  }

  #hold(isHeld: boolean): void {
    if (isHeld === !!this.#held) return;
    const waiting = this.#held ?? [];
    this.#held = isHeld ? [] : undefined;
    this.#frame.toggleAttribute(HELD_ATTRIBUTE, isHeld);
    for (const work of waiting) work();
    this.#post({ type: isHeld ? 'hold' : 'release' });
  }

  #whenFree(work: () => void): void {
    if (this.#held) this.#held.push(work);
    else work();
  }

  #post(message: ToFrame): void {
    this.#port?.postMessage(message);
  }

  #explain({ effectiveDirective, blockedURI, disposition }: SecurityPolicyViolationEvent): void {
    const { notice } = this.#elements;
    const isOurs = effectiveDirective === 'frame-src' && this.#url.href.startsWith(blockedURI || '?');
    if (!isOurs || disposition !== 'enforce' || notice.textContent) return;
    const source = this.#url.origin === location.origin ? "'self'" : this.#url.origin;
    const advice = `content security policy blocks the panel. It needs "frame-src ${source}", or open the panel in a tab.`;
    notice.textContent = `The page's ${advice}`;
    logWarning(`the page's ${advice}`);
  }
}
