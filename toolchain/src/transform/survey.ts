import type { Node, Program } from '@oxc-project/types';
import { boundNames, type FunctionNode, forEachChild, isFunction, type Path } from './syntax.ts';

/** A function in the code, whether or not it will be traced. */
export interface Scope {
  readonly path: Path<FunctionNode>;
  readonly outer: Scope | undefined;
  /** What `var` declares in it, and function declarations inside blocks, which sloppy code hoists as `var` does. */
  readonly hoistedNames: string[];
  hasEval: boolean;
}

/** A node that may need an edit, with the function whose code it is. For a function, that is the function itself. */
export interface Site {
  readonly path: Path;
  readonly scope: Scope | undefined;
}

export interface Survey {
  /** Outer functions come before inner ones. */
  readonly scopes: Scope[];
  /** Inner nodes come before outer ones, so each edit goes around those made so far. */
  readonly sites: Site[];
  /** Where React Compiler's temporaries are mentioned. */
  readonly temporaries: Path[];
  /** Whether TypeScript's compiler is still to come. */
  hasTypes: boolean;
}

const SITE_TYPES = new Set([
  'AwaitExpression',
  'CatchClause',
  'ForOfStatement',
  'NewExpression',
  'ReturnStatement',
  'ThrowStatement',
  'TryStatement',
  'VariableDeclaration',
  'YieldExpression',
]);

export const COMPILER_TEMPORARY = /^(t\d+|_temp\d*)$/;

/** Walks the program once, and lists what the other steps look at. */
export function survey(program: Program, hasTemporaries: boolean): Survey {
  const found: Survey = { scopes: [], sites: [], temporaries: [], hasTypes: false };

  const visit = (node: Node, parent: Path | undefined, outer: Scope | undefined): void => {
    const path = { node, parent };
    if (node.type === 'Identifier') {
      if (hasTemporaries && COMPILER_TEMPORARY.test(node.name)) found.temporaries.push(path);
      if (node.name === 'eval' && outer) outer.hasEval = true;
      return;
    }
    found.hasTypes ||= isTyped(node);
    if (outer) for (const name of hoistedBy(path, outer)) outer.hoistedNames.push(name);

    // A static block has variables of its own, and cannot return or wait.
    let scope = node.type === 'StaticBlock' ? undefined : outer;
    if (isFunction(node)) {
      scope = { path: path as Path<FunctionNode>, outer, hoistedNames: [], hasEval: false };
      found.scopes.push(scope);
    }
    forEachChild(node, (child) => visit(child, path, scope));
    if (isFunction(node) || SITE_TYPES.has(node.type)) found.sites.push({ path, scope });
  };

  visit(program, undefined, undefined);
  return found;
}

function isTyped(node: Node): boolean {
  return node.type.startsWith('TS') || (node.type === 'PropertyDefinition' && !!(node.accessibility || node.readonly));
}

const NO_NAMES: readonly string[] = [];

function hoistedBy({ node, parent }: Path, scope: Scope): readonly string[] {
  if (node.type === 'VariableDeclaration' && node.kind === 'var') {
    return node.declarations.flatMap(({ id }) => boundNames(id));
  }
  const isInBlock = node.type === 'FunctionDeclaration' && parent?.node !== scope.path.node.body;
  return isInBlock ? boundNames(node.id) : NO_NAMES;
}
