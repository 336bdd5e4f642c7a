import type { ArrowFunctionExpression, Function as DeclaredFunction, Node } from '@oxc-project/types';

export type FunctionNode = DeclaredFunction | ArrowFunctionExpression;

/** A node with the way up from it. */
export interface Path<N extends Node = Node> {
  readonly node: N;
  readonly parent: Path | undefined;
}

/** TypeScript's declarations of overloads and abstract methods have other types, and no body. */
export function isFunction(node: Node): node is FunctionNode {
  const { type } = node;
  return type === 'ArrowFunctionExpression' || type === 'FunctionExpression' || type === 'FunctionDeclaration';
}

export function forEachChild(node: Node, visit: (child: Node) => void): void {
  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (typeof value !== 'object' || key === 'parent') continue;
    if (Array.isArray(value)) {
      for (const item of value) if (isNode(item)) visit(item);
    } else if (isNode(value)) visit(value);
  }
}

function isNode(value: unknown): value is Node {
  return typeof (value as Partial<Node> | null)?.type === 'string';
}

/** Whether the node only wraps an expression, and means nothing at run time. */
export function isWrapper(node: Node): node is Node & { expression: Node } {
  return WRAPPERS.has(node.type);
}

const WRAPPERS = new Set([
  'ChainExpression',
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSInstantiationExpression',
  'TSNonNullExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
]);

export function unwrapped(node: Node): Node {
  return isWrapper(node) ? unwrapped(node.expression) : node;
}

/** The outermost of the wrappers around `path`, or `path` itself. */
export function withWrappers(path: Path): Path {
  return path.parent && isWrapper(path.parent.node) ? withWrappers(path.parent) : path;
}

/** The variables that a parameter or a declaration binds. */
export function boundNames(pattern: Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return pattern.name === 'this' ? [] : [pattern.name];
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    case 'RestElement':
      return boundNames(pattern.argument);
    case 'Property':
      return boundNames(pattern.value);
    case 'TSParameterProperty':
      return boundNames(pattern.parameter);
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'ObjectPattern':
      return pattern.properties.flatMap(boundNames);
    default:
      return [];
  }
}

/** The statements of a function's body; none for an arrow that is an expression. */
export function statementsOf({ body }: FunctionNode): readonly Node[] {
  return body?.type === 'BlockStatement' ? body.body : [];
}

/** The `'use strict'` and its like with which `statements` begin. */
export function directivesOf(statements: readonly Node[]): (Node & { directive: string })[] {
  const count = statements.findIndex((node) => !('directive' in node && typeof node.directive === 'string'));
  return statements.slice(0, count < 0 ? undefined : count) as (Node & { directive: string })[];
}

const SPACE_AND_COMMENTS = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)*/y;

export function skipComments(code: string, from: number): number {
  SPACE_AND_COMMENTS.lastIndex = from;
  SPACE_AND_COMMENTS.test(code);
  return SPACE_AND_COMMENTS.lastIndex;
}

/** Where the next `token` ends, in a stretch of code that has only keywords, punctuation and comments. */
export function endOfToken(code: string, from: number, token: string): number {
  let at = skipComments(code, from);
  while (at < code.length && !code.startsWith(token, at)) at = skipComments(code, at + 1);
  return at + token.length;
}
