import type { Link } from '@json-tracer/devtools-extension/model/stream/connection';
import { Panel, Session } from '@json-tracer/devtools-extension/panel';
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { holdFrames } from './hold-frames.ts';
import { openInEditor } from './open-in-editor.ts';
import { type FromFrame, isShortcut, type ToFrame } from './overlay-messages.ts';
import { useTheme } from './use-theme.ts';

/** As a file of a build it has no server, and so no editor. */
const hasServer = !new URLSearchParams(location.search).has('static');
/** A server has checked that it accepts pages of this origin. A build's file shows whatever page frames it. */
const pageOrigin = new URLSearchParams(location.search).get('origin') ?? '';
const root = createRoot(document.getElementById('root') as HTMLElement);
const session = new Session();
const setHeld = holdFrames();

/** While closed, the panel keeps what it has, and follows nothing. */
function Overlay({ isOpen }: { isOpen: boolean }): ReactNode {
  return (
    <Panel
      ownsPage
      session={isOpen ? session : undefined}
      theme={useTheme()}
      openSource={hasServer ? openInEditor : undefined}
    />
  );
}

function follow(port: MessagePort): void {
  const post = (message: FromFrame): void => port.postMessage(message);
  let onMessage: ((message: unknown) => void) | undefined;
  let stop: (() => void) | undefined;

  const open = (onLink: (link: Link) => void): (() => void) => {
    onLink({
      page: port,
      frame: 0,
      label: 'page',
      origin: pageOrigin,
      send: (message) => post({ type: 'relay', message }),
      listen: (listener) => {
        onMessage = listener;
      },
    });
    return () => {};
  };

  port.onmessage = ({ data }: MessageEvent<ToFrame>) => {
    if (data.type === 'relay') onMessage?.(data.message);
    else if (data.type === 'hold' || data.type === 'release') setHeld(data.type === 'hold');
    else {
      stop?.();
      stop = data.type === 'open' ? session.start({ open }) : undefined;
      root.render(<Overlay isOpen={data.type === 'open'} />);
    }
  };
  addEventListener('keydown', (event) => {
    if (!isShortcut(event)) return;
    event.preventDefault();
    post({ type: 'shortcut' });
  });
}

addEventListener('message', function takePort({ source, origin, ports: [port] }) {
  if (source !== parent || origin !== pageOrigin || !port) return;
  removeEventListener('message', takePort);
  follow(port);
});
