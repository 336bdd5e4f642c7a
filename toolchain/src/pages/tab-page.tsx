import { Panel, Session, themes } from '@json-tracer/devtools-extension/panel';
import { type ReactNode, useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';
import { NoPage } from './no-page.tsx';
import { openInEditor } from './open-in-editor.ts';
import { PagePicker } from './page-picker.tsx';
import { ServerConnection } from './server-connection.ts';
import styles from './tab.module.css';
import { useTheme } from './use-theme.ts';

const connection = new ServerConnection();
const session = new Session();
session.start(connection);

function Tab(): ReactNode {
  const state = useSyncExternalStore(connection.subscribe, () => connection.state);
  const theme = useTheme();
  const title = state.shown?.title;
  return (
    <div className={`${styles.tab} ${themes[theme]}`}>
      <title>{title ? `${title} · json-tracer` : 'json-tracer'}</title>
      <PagePicker state={state} onPick={(id) => connection.pick(id)} />
      <main>
        {state.shown && <Panel ownsPage session={session} theme={theme} openSource={openInEditor} />}
        {state.pages && !state.shown && <NoPage />}
      </main>
    </div>
  );
}

createRoot(document.getElementById('root') as HTMLElement).render(<Tab />);
