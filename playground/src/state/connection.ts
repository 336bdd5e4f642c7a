import { PortConnection, Session } from '@json-tracer/devtools-extension/panel';
import type { Project } from './project.ts';

interface Line {
  readonly connection: PortConnection;
  readonly session: Session;
}

let current: (Line & { id: string; stop(): void }) | undefined;

/** The open project's line to the panel. Its runs share one, as a page's reloads do; another project starts clean. */
export function lineOf({ id }: Project): Line {
  if (current?.id !== id) {
    current?.stop();
    const connection = new PortConnection();
    const session = new Session();
    current = { id, connection, session, stop: session.start(connection) };
  }
  return current;
}
