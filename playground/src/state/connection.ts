import { PortConnection } from '@json-tracer/devtools-extension/panel';
import type { Project } from './project.ts';

let current: { id: string; connection: PortConnection } | undefined;

/** The open project's line to the panel. Its runs share one, as a page's reloads do; another project starts clean. */
export function connectionOf({ id }: Project): PortConnection {
  if (current?.id !== id) current = { id, connection: new PortConnection() };
  return current.connection;
}
