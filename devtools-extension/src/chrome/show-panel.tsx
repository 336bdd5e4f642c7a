import { createRoot } from 'react-dom/client';
import { Panel, type SearchSource, type Session } from '../panel/index.ts';
import { openInSources } from './open-in-sources.ts';
import { SEARCH_EVENT } from './words.ts';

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

/** Fills the page with the panel, in DevTools' theme and with its search box. */
export function showPanel(session: Session): void {
  const root = createRoot(document.getElementById('root') as HTMLElement);
  const render = (themeName: string): void => {
    const theme = themeName === 'dark' ? 'dark' : 'light';
    root.render(<Panel ownsPage session={session} theme={theme} search={search} openSource={openInSources} />);
  };
  chrome.devtools.panels.setThemeChangeHandler(render);
  render(chrome.devtools.panels.themeName);
}
