import { listen, outsideZone, setTimer, soon } from 'json-tracer/internal/platform/index';
import type { Elements } from './elements.ts';

/** Libraries put these on everything outside their modal. */
const HIDING_ATTRIBUTES = ['inert', 'aria-hidden'];

/** An app that removes the overlay this often with no frame between has a reason, and would hang in a fight over it. */
const MAX_RETURNS_AT_ONCE = 20;

/**
 * Puts the overlay into the page, and keeps it there and usable. Its home is the end of the body, the one place where
 * React 18 takes no notice of an extra element when it hydrates the whole document. While a modal dialog is open all
 * else is inert, so then it moves into the dialog.
 */
export function stayOnTop({ host, layer }: Elements): void {
  /** In the order in which they were opened. */
  let modals: Element[] = [...document.querySelectorAll('dialog')];
  let returns = 0;
  const observer = outsideZone(() => new MutationObserver(place));

  function place(): void {
    for (const name of HIDING_ATTRIBUTES) host.removeAttribute(name);
    modals = modals.filter((dialog) => dialog.isConnected && dialog.matches(':modal'));
    const home = modals.at(-1) ?? document.body;
    if (home && host.parentNode !== home && mayReturn()) moveTo(home);
    if (host.isConnected && !layer.matches(':popover-open')) layer.showPopover();
    watch(home);
  }

  function mayReturn(): boolean {
    if (!returns++) setTimer(() => (returns = 0), 0);
    return returns <= MAX_RETURNS_AT_ONCE;
  }

  function moveTo(home: Element): void {
    // Shown again, it is above whatever was opened since.
    if (layer.matches(':popover-open')) layer.hidePopover();
    // Unlike `append`, this does not reload the panel's frame.
    if (host.isConnected && 'moveBefore' in home) (home.moveBefore as Element['insertBefore'])(host, null);
    else home.append(host);
  }

  /** Only the overlay's own ancestors are observed, so the app's rendering pays nothing. */
  function watch(home: Element | null): void {
    observer.disconnect();
    observer.observe(host, { attributeFilter: HIDING_ATTRIBUTES });
    let node: Node | null = home ?? document.documentElement ?? document;
    for (; node; node = node instanceof ShadowRoot ? node.host : node.parentNode) {
      observer.observe(
        node,
        node.nodeName === 'DIALOG' ? { childList: true, attributeFilter: ['open'] } : { childList: true },
      );
    }
  }

  /** A dialog that opens takes the focus, and that event comes out of any shadow root. */
  function noticeModal(event: Event): void {
    const dialog = event.composedPath().find((target) => (target as Node).nodeName === 'DIALOG') as Element | undefined;
    if (!dialog || modals.includes(dialog) || !dialog.matches(':modal')) return;
    modals.push(dialog);
    soon(place);
  }

  listen(window, 'focusin', noticeModal, { capture: true });
  listen(window, 'toggle', noticeModal, { capture: true });
  place();
}
