import type { PanelMessage } from 'json-tracer/protocol';

/** The line to one frame. All the traces of the frame and its workers share it. */
export interface Link {
  /** The same for all the frames of one page load. */
  readonly page: unknown;
  /** The same for documents that follow each other in one frame. */
  readonly frame: unknown;
  readonly label: string;
  readonly origin: string;
  send(message: PanelMessage): void;
  /** Called once. What arrives is not to be trusted. */
  listen(onMessage: (message: unknown) => void, onClose: () => void): void;
}

/** Why it cannot be known whether a page has traces: it runs no tasks, or DevTools has no tab to ask. */
export type Obstacle = 'stopped' | 'no tab';

/** Where the panel's traces come from. */
export interface Connection {
  /** Reports each link, present and future, and what keeps it from finding any, until its result is called. */
  open(onLink: (link: Link) => void, onObstacle: (obstacle: Obstacle | undefined) => void): () => void;
}
