import { SEARCH_EVENT } from './words.ts';

chrome.devtools.panels.create('Tracer', 'icons/32.png', 'panel.html', (panel) => {
  let panelWindow: Window | undefined;
  panel.onShown.addListener((shown) => {
    panelWindow = shown;
  });
  panel.onSearch.addListener((action, query) => {
    panelWindow?.dispatchEvent(new CustomEvent(SEARCH_EVENT, { detail: { action, query } }));
  });
});
