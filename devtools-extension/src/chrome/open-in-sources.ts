import type { OpenSource } from '../panel/index.ts';
import { sourceUrlOf } from './source-url.ts';

/** Shows a place in DevTools' Sources panel. */
export const openInSources: OpenSource = async ({ file, line = 1, column = 1 }) => {
  const resources = await new Promise<chrome.devtools.inspectedWindow.Resource[]>((resolve) =>
    chrome.devtools.inspectedWindow.getResources(resolve),
  );
  const url = sourceUrlOf(file, resources);
  if (url === undefined) throw new Error('the page has not loaded that file, or JavaScript source maps are off');
  chrome.devtools.panels.openResource(url, line - 1, column - 1);
};
