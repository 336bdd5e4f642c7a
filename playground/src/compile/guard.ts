// Some browsers run a sandboxed frame on its page's thread, where an endless loop would freeze the Stop button too.
// So every loop body and every function, since recursion can be as good as endless, first takes a step off a budget.
// Only when that runs out is the watchdog called: the usual cost is one decrement and one comparison.
import type { Node, Statement } from 'acorn';
import { simple } from 'acorn-walk';
import MagicString from 'magic-string';
import { WATCHDOG } from './program.ts';

const STEP = `--__steps<0&&(__steps=${WATCHDOG}())`;

/** `code`, whose syntax tree is `tree`, made stoppable. Every line keeps its number. */
export function guard(code: string, tree: Node): string {
  const text = new MagicString(code);
  // The walk reaches inner nodes first, so what an outer one adds at the same place must go around it.
  const wrap = (node: Node, before: string, after: string): void => {
    text.prependRight(node.start, before).appendLeft(node.end, after);
  };
  const enter = (block: Node): void => {
    text.appendLeft(block.start + 1, `${STEP};`);
  };
  const loop = ({ body }: { body: Statement }): void =>
    body.type === 'BlockStatement' ? enter(body) : wrap(body, `{${STEP};`, '}');

  simple(tree, {
    WhileStatement: loop,
    DoWhileStatement: loop,
    ForStatement: loop,
    ForInStatement: loop,
    ForOfStatement: loop,
    Function: ({ body }) => (body.type === 'BlockStatement' ? enter(body) : wrap(body, `(${STEP},`, ')')),
  });
  return `var __steps=0;${text}`;
}
