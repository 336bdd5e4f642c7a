import { createContext } from 'react';

/** `file` is from the project's root. `line` and `column` count from 1, as the author wrote them. */
export interface SourcePlace {
  readonly file: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

/** Shows a place in the source. If it throws or rejects, the panel shows the error's message. */
export type OpenSource = (place: SourcePlace) => unknown;

export const OpenSourceContext = createContext<OpenSource | undefined>(undefined);
