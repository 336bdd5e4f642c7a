import type { Command } from './command.ts';
import { diff } from './diff.ts';
import { extension } from './extension.ts';
import { print } from './print.ts';
import { report } from './report.ts';
import { save } from './save.ts';
import { serve } from './serve.ts';
import { view } from './view.ts';

/** In the order of the help. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries({ report, diff, save, serve, view, print, extension }),
);
