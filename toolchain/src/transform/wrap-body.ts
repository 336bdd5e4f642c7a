// A function is wrapped in place, so that it keeps its name, length, `this`, `arguments` and stack frame:
//
//   var call = typeof record == "object" && --record.left < 0 && !record.isDormant && record.enter(a, b);
//   var result = call;
//   try { …; return result = x; … } finally { call && call.exit(result) }
//
// A throttled function pays for the decrement, and calls nothing. There is no `catch`, which would move the debugger's
// stop on an uncaught error: a call has failed if `result` is still the call.
import type { Node } from '@oxc-project/types';
import type { Editor } from './editor.ts';
import { keepHoisting } from './keep-hoisting.ts';
import type { Probe } from './probe.ts';
import { directivesOf, endOfToken, type FunctionNode, skipComments, statementsOf } from './syntax.ts';

interface Context {
  /** Whether the function can be called before its module has run, through a circular import. */
  readonly mayRunEarly: boolean;
  readonly isStrict: boolean;
  /** Whether TypeScript's compiler is still to come. */
  readonly hasTypes: boolean;
}

export function wrapBody(editor: Editor, probe: Probe, context: Context): void {
  const { node } = probe.scope.path;
  const { call, result } = probe;
  const body = node.body as Node;
  const open = `var ${call}=${enterInBody(editor, probe, context)},${result}=${call};try{`;
  const close = `}finally{${call}&&${call}.exit(${result})}`;

  if (body.type === 'BlockStatement') {
    // TypeScript's compilers put a class's fields after the `super()` that they find at the top of the body.
    const before = (context.hasTypes && body.body.find(isSuperCall)) || directivesOf(body.body).at(-1);
    const start = before?.end ?? body.start + 1;
    const begin = node.generator ? `${probe.tell('resume')};` : '';
    editor.after(start, `${before ? ';' : ''}${open}${begin}`);
    editor.rightBefore(body.end - 1, `;${result}=void 0${close}`);
    keepHoisting(editor, probe.scope, start);
  } else {
    const head = node.returnType ?? node.params.at(-1) ?? node.typeParameters;
    editor.assign(result, body);
    editor.around(
      { start: endOfToken(editor.code, head?.end ?? node.start, '=>'), end: node.end },
      `{${open}return(`,
      `)${close}}`,
    );
  }
}

function isSuperCall(node: Node): boolean {
  const call = node.type === 'ExpressionStatement' ? node.expression : undefined;
  return call?.type === 'CallExpression' && call.callee.type === 'Super';
}

/** A generator's body does not run until its first `next`, so where it can, it is entered among its parameters. */
function enterInBody(editor: Editor, probe: Probe, context: Context): string {
  const { node } = probe.scope.path;
  const enter = enterExpression(editor.prefix, probe, context);
  if (!node.generator || !context.isStrict || !hasRoomForRest(node)) return enter;

  const made = `${editor.prefix}Made`;
  const rest = `...{${made}=${enter}}`;
  const last = node.params.at(-1);
  if (last) {
    const next = skipComments(editor.code, last.end);
    if (editor.code[next] === ',') editor.after(next + 1, rest);
    else editor.after(last.end, `,${rest}`);
  } else editor.after(endOfToken(editor.code, (node.typeParameters ?? node.id)?.end ?? node.start, '('), rest);
  return made;
}

/** A rest parameter leaves `length` as it is, but there can be only one, and none beside `'use strict'`. */
function hasRoomForRest(node: FunctionNode): boolean {
  return node.params.at(-1)?.type !== 'RestElement' && !directivesOf(statementsOf(node)).length;
}

/** Each `typeof` also fails where the function's source has been copied elsewhere, as into a worker. */
function enterExpression(prefix: string, probe: Probe, { mayRunEarly }: Context): string {
  const { record, parameters } = probe;
  const enter = `${enterMethod(probe)}(${probe.isTagged ? [`"${probe.tag}"`, ...parameters] : parameters})`;
  const count = `--${record}.left<0&&!${record}.isDormant&&${record}.${enter}`;
  if (!mayRunEarly) return `typeof ${record}=="object"&&${count}`;
  // Even `typeof` throws for a constant whose module has not run.
  const early = `typeof ${prefix}Early=="function"&&${prefix}Early("${record}").${enter}`;
  return `typeof ${prefix}Ready=="boolean"?${count}:${early}`;
}

function enterMethod({ scope, isTagged }: Probe): string {
  const { async, generator } = scope.path.node;
  if (generator) return 'enterGenerator';
  if (async) return 'enterAsync';
  return isTagged ? 'enterTagged' : 'enter';
}
