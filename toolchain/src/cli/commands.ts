import type { Command } from './command.ts';
import { extension } from './extension.ts';
import { print } from './print.ts';
import { view } from './view.ts';

/** In the order of the help. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map(Object.entries({ view, print, extension }));
