import { createRoot } from 'react-dom/client';
import { Panel, type SearchSource } from '../panel/index.ts';
import { chromeConnection } from './chrome-connection.ts';
import { SEARCH_EVENT } from './words.ts';

const { panels, inspectedWindow } = chrome.devtools;
const connection = chromeConnection(inspectedWindow.tabId);
const root = createRoot(document.getElementById('root') as HTMLElement);

const search: SearchSource = (onSearch) => {
  const listener = (event: Event): void => {
    const { action, query } = (event as CustomEvent<{ action: string; query?: string }>).detail;
    if (action === 'performSearch') onSearch({ text: query ?? '' });
    else if (action === 'cancelSearch') onSearch({ text: '' });
    else onSearch({ step: action === 'previousSearchResult' ? -1 : 1 });
  };
  addEventListener(SEARCH_EVENT, listener);
  return () => removeEventListener(SEARCH_EVENT, listener);
};

function render(themeName: string): void {
  root.render(
    <Panel ownsPage connection={connection} theme={themeName === 'dark' ? 'dark' : 'light'} search={search} />,
  );
}

panels.setThemeChangeHandler(render);
render(panels.themeName);
