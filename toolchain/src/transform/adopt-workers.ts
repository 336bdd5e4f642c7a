import type { NewExpression } from '@oxc-project/types';
import type { Editor } from './editor.ts';
import type { Path } from './syntax.ts';

const WORKER = /^((window|globalThis|self)\.)?Worker$/;

/**
 * Shows a new Worker to the runtime, which has no other way to reach the calls traced in it. Bundlers look for the
 * expression inside, so that stays as it is. Returns whether `path` makes a worker.
 */
export function adoptWorker(editor: Editor, path: Path<NewExpression>): boolean {
  const { node } = path;
  if (!WORKER.test(editor.code.slice(node.callee.start, node.callee.end))) return false;
  const adopt = `${editor.prefix}Adopt`;
  editor.around(node, `(typeof ${adopt}=="function"?${adopt}:v=>v)(`, ')');
  editor.separate(path);
  return true;
}
