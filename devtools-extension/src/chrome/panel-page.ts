import { Session } from '../model/stream/session.ts';
import { chromeConnection } from './chrome-connection.ts';

// The session starts first, so that the page makes its snapshot while the views load.
const session = new Session();
session.start(chromeConnection(chrome.devtools.inspectedWindow.tabId));
import('./show-panel.tsx').then(({ showPanel }) => showPanel(session));
