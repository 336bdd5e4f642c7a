// The ways out of a function: what it returns, and the errors that pass by in plain sight.
import type { CatchClause, ReturnStatement, ThrowStatement, TryStatement } from '@oxc-project/types';
import type { Editor } from './editor.ts';
import type { Probe } from './probe.ts';
import type { Path } from './syntax.ts';

export function markReturn(editor: Editor, probe: Probe, path: Path<ReturnStatement>): void {
  const { argument } = path.node;
  const { async, generator } = probe.scope.path.node;
  if (argument) editor.assign(probe.result, argument);
  // An async generator awaits what it returns.
  if (argument && async && generator) editor.around(argument, '[', `,${probe.tell('wait')}][0]`);
  // Without an argument it returns undefined at once, which an async generator would await if it were spelled out.
  if (!argument) editor.around(path.node, `{${probe.result}=void 0;`, '}');
  else editor.separate({ node: argument, parent: path });
}

export function markThrow(editor: Editor, probe: Probe, path: Path<ThrowStatement>): void {
  const { argument } = path.node;
  const error = `${editor.prefix}Error`;
  editor.assign(error, argument);
  editor.around(argument, '', `,${probe.report('threw', error)},${error}`);
  editor.around(path.node, `{let ${error};`, '}');
}

/** At the top of a module there is no call, and `probe` is that of any of its functions. */
export function markCatch(editor: Editor, probe: Probe, { node }: Path<CatchClause>, isInCall: boolean): void {
  const { param, body } = node;
  const error = param?.type === 'Identifier' ? param.name : `${editor.prefix}Error`;
  const wake = isInCall && probe.canSuspend ? `${probe.tell('unwind')};` : '';
  // An iterator that throws while it is closed takes a `return` back.
  const forget = isInCall ? `${probe.result}=${probe.call};` : '';
  const notice = `${wake}${forget}${probe.report('caught', error)};`;

  if (param?.type === 'Identifier') editor.around(body, `{${notice}`, '}');
  else if (!param) editor.around(body, `(${error}){${notice}`, '}');
  else {
    // The clause's own closing parenthesis ends the declaration.
    editor.around(param, `${error}){${notice}let `, `=(${error}`);
    editor.around(body, ';', '}');
  }
}

/** A `finally` block can throw, or break, after a `return` has been noted. */
export function markFinally(editor: Editor, probe: Probe, { node }: Path<TryStatement>): void {
  if (!node.finalizer) return;
  const { call, result } = probe;
  const pending = `${editor.prefix}Pending`;
  const wake = probe.canSuspend ? `${probe.tell('unwind')};` : '';
  editor.around(node.finalizer, `{${wake}let ${pending}=${result};${result}=${call};`, `${result}=${pending}}`);
}
