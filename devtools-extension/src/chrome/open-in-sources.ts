import type { OpenSource } from '../panel/index.ts';
import { newestOf, sourceUrlOf } from './source-url.ts';
import { commentsFor, hiddenOriginalOf, INSPECT_STAND_IN, standInFor, type Target } from './stand-in.ts';

type Resource = chrome.devtools.inspectedWindow.Resource;

/** DevTools reads an inline source map at once, or never if source maps are off. */
const MAP_WAIT_MS = 5000;

/** Shows a place in DevTools' Sources panel. */
export const openInSources: OpenSource = async ({ file, line = 1, column = 1 }) => {
  const resources = await new Promise<Resource[]>((resolve) => chrome.devtools.inspectedWindow.getResources(resolve));
  const url = sourceUrlOf(file, resources);
  const resource = resources.find((other) => other.url === url);
  if (!resource) throw new Error('the page has not loaded that file, or JavaScript source maps are off');

  const script = newestOf(resource, resources);
  const content = await new Promise<string | null>((resolve) => script.getContent(resolve));
  const original = hiddenOriginalOf(resource.url, content ?? '');
  const place = { url: resource.url, line: line - 1, column: column - 1 };
  if (original === undefined) openResource(place);
  else await openHidden({ ...place, original });
};

async function openHidden(target: Target): Promise<void> {
  // Where the page's CSP forbids a stand-in, a copy under another URL still shows the line. Breakpoints do not work in it.
  const copy = { ...target, url: `${target.url}?copy` };
  const mapRead = resourceAdded([target.url, copy.url]);
  const hasStandIn = (await evaluate(standInFor(target))) === true;
  if (!hasStandIn) await evaluate(commentsFor(copy));
  const wasRead = await mapRead;
  if (hasStandIn) await evaluate(INSPECT_STAND_IN);
  else openResource(copy);
  if (!wasRead) throw new Error('DevTools did not read its source map. Turn JavaScript source maps on in its settings');
}

function openResource({ url, line, column }: Omit<Target, 'original'>): void {
  chrome.devtools.panels.openResource(url, line, column);
}

/** Resolves to undefined if it throws. */
function evaluate(expression: string): Promise<unknown> {
  return new Promise((resolve) =>
    chrome.devtools.inspectedWindow.eval(expression, (result, _error) => resolve(result)),
  );
}

/** Resolves to whether DevTools lists one of `urls` afresh in time. */
function resourceAdded(urls: readonly string[]): Promise<boolean> {
  const { onResourceAdded } = chrome.devtools.inspectedWindow;
  return new Promise((resolve) => {
    const finish = (wasAdded: boolean): void => {
      clearTimeout(timer);
      onResourceAdded.removeListener(listener);
      resolve(wasAdded);
    };
    const listener = ({ url }: Resource): void => {
      if (urls.includes(url)) finish(true);
    };
    const timer = setTimeout(() => finish(false), MAP_WAIT_MS);
    onResourceAdded.addListener(listener);
  });
}
