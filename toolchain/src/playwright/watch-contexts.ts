// Playwright's events come too late to put a script into a context's first page, or to read its last. So the methods
// that make and close contexts are wrapped, on the objects themselves.
import type { Browser, BrowserContext, BrowserType } from '@playwright/test';

/** Awaits `onContext` for each context that `browserType` makes from now on, before its maker gets it. */
export function watchContexts(browserType: BrowserType, onContext: (context: BrowserContext) => Promise<void>): void {
  // `browser.newPage` goes through `newContext`.
  const onBrowser = (browser: Browser): void => afterEachCall(browser, 'newContext', onContext);
  afterEachCall(browserType, 'launch', onBrowser);
  afterEachCall(browserType, 'connect', onBrowser);
  afterEachCall(browserType, 'connectOverCDP', onBrowser);
  afterEachCall(browserType, 'launchPersistentContext', onContext);
}

/** Awaits `work` whenever `context` is about to be closed by its `close`. */
export function beforeClosing(context: BrowserContext, work: () => Promise<void>): void {
  const close = context.close.bind(context);
  context.close = async (options) => {
    await work();
    await close(options);
  };
}

type Maker<Made> = (...args: never[]) => Promise<Made>;

function afterEachCall<Name extends string, Made>(
  owner: Record<NoInfer<Name>, Maker<NoInfer<Made>>>,
  name: Name,
  onMade: (made: Made) => void | Promise<void>,
): void {
  const make = owner[name].bind(owner);
  owner[name] = async (...args) => {
    const made = await make(...args);
    await onMade(made);
    return made;
  };
}
