// What compilers add to a module. It is not traced, so its time goes to the function that it was made for.
import type { Node } from '@oxc-project/types';
import type { OriginalPosition } from './locator.ts';
import type { Scope } from './survey.ts';
import { statementsOf, unwrapped, withWrappers } from './syntax.ts';

/** Helpers that turn a generator into an async function, for old browsers. */
const ASYNC_HELPER = /^_+(async|awaiter|asyncToGenerator|async_to_generator|asyncGenerator)(\$?\d+)?$/;

/** Calls that give back the function that they are handed: Fast Refresh's signature, and `keepNames`. */
const PASS_THROUGH = /^(_s\d*|__name)$/;

/** The variables in which Fast Refresh notes components. */
export const REFRESH_VARIABLE = /^_c\d*$/;

export function isPassThrough(call: Node): boolean {
  return calls(call, PASS_THROUGH);
}

export function isAsyncHelper(call: Node | undefined): boolean {
  return !!call && calls(call, ASYNC_HELPER);
}

function calls(node: Node, name: RegExp): boolean {
  return node.type === 'CallExpression' && node.callee.type === 'Identifier' && name.test(node.callee.name);
}

/** Whether this function, which has no place in the source map, is a helper. */
export function isHelper({ outer }: Scope, ownName: string | undefined): boolean {
  if (ownName === undefined) return !outer;
  return /^(_|\$Refresh)/.test(ownName);
}

/** Whether the function is what is left of an async one: it only starts the generator that now has its code. */
export function isAsyncShell({ path: { node } }: Scope): boolean {
  const [first] = statementsOf(node);
  const result = first?.type === 'ReturnStatement' ? first.argument : node.body;
  return !!result && isAsyncHelper(unwrapped(result));
}

/** Whether this is the function, called on the spot, that TypeScript makes of an `enum` or a `namespace`. */
export function isTypeWrapper({ path }: Scope, position: OriginalPosition | undefined): boolean {
  const { node, parent } = withWrappers(path);
  if (parent?.node.type !== 'CallExpression' || parent.node.callee !== node || !position?.source) return false;
  return /^\s*(export\s+)?(const\s+)?(enum|namespace)\s/.test(
    position.source.split('\n', position.line + 1).at(-1) ?? '',
  );
}

/** Whether this is the function with which Fast Refresh asks a component for its hooks. */
export function isRefreshArgument({ path: { node, parent } }: Scope): boolean {
  const call = parent?.node;
  return call?.type === 'CallExpression' && isPassThrough(call) && call.arguments[0] !== node;
}
