import type { Node } from '@oxc-project/types';
import { functionId } from 'json-tracer/internal/protocol/calls-tree';
import { isAsyncShell, isHelper, isRefreshArgument, isTypeWrapper } from './compiler-made.ts';
import { componentRules, GLUE, isVueTemplate } from './component-files.ts';
import { IgnoreComments } from './ignore-comments.ts';
import type { OriginalPosition } from './locator.ts';
import { type Label, Namer, outlinedFrom } from './names.ts';
import type { Origins } from './origins.ts';
import type { Scope, Survey } from './survey.ts';
import { directivesOf, statementsOf } from './syntax.ts';

/** A traced function. */
export interface FunctionEntry {
  readonly id: string;
  readonly name: string;
  readonly file: string;
  /** Its order among the functions of this name in the file, from 1. */
  readonly order: number;
  /** From 1, as its author wrote it. Both are undefined if the source map has nothing for it. */
  readonly line: number | undefined;
  readonly column: number | undefined;
}

export interface TableOptions {
  /** From the project's root, with forward slashes. */
  readonly file: string;
  /** Leaves components and hooks as they are, for a React Compiler that runs afterwards. */
  readonly spareComponents?: boolean | undefined;
  /** False for code that was compiled with no source map. Its lines are not the author's, so none are given. */
  readonly hasLines?: boolean | undefined;
}

interface Named {
  readonly name: string;
  /** What the functions inside it that have no name of their own are called after. */
  readonly context: string | undefined;
}

/** Other compilers read the functions that begin with one of these. */
const FOREIGN_DIRECTIVE = /^(use (asm|server|cache|gpu|workflow|step)\b|worklet$|kernel$)/;

const COMPONENT_OR_HOOK = /^([A-Z]|use[A-Z0-9]|default$)[^.]*$/;

const MAX_NAME_LENGTH = 200;

/** Decides which functions are traced, and gives each its name, place and id. */
export function functionTable(
  { scopes, temporaries }: Survey,
  origins: Origins,
  { file, spareComponents, hasLines = true }: TableOptions,
): Map<Scope, FunctionEntry> {
  const namer = new Namer(origins, temporaries);
  const comments = new IgnoreComments();
  const stem = file.replace(/^.*\/|\.[^/]*$/g, '');
  const rules = componentRules(file);
  const component: Named = { name: stem, context: stem };
  /** Those that are left alone, with all that is inside them, are not here. */
  const named = new Map<Node, Named>();
  const counts = new Map<string, number>();
  const table = new Map<Scope, FunctionEntry>();

  const isLeftAlone = (scope: Scope, label: Label | undefined, position: OriginalPosition | undefined): boolean => {
    const { node } = scope.path;
    const ownName = label?.isOwn ? label.text : undefined;
    if (scope.outer && !named.has(scope.outer.path.node)) return true;
    if (directivesOf(statementsOf(node)).some(({ directive }) => FOREIGN_DIRECTIVE.test(directive))) return true;
    if (spareComponents && COMPONENT_OR_HOOK.test(ownName ?? '')) return true;
    // React Router's lines for Fast Refresh are mapped to the file's first.
    if (isRefreshArgument(scope) || ownName?.startsWith('window.$Refresh')) return true;
    return !!position && comments.covers(position, () => origins.of(node.body ?? node));
  };

  for (const scope of scopes) {
    const { node } = scope.path;
    const position = isVueTemplate(node) ? undefined : origins.ofFunction(scope.path);
    const plainLabel = namer.labelOf(scope.path);
    const ruling = rules?.(scope, plainLabel, position);
    const label = ruling === GLUE ? undefined : (ruling ?? plainLabel);
    if (isLeftAlone(scope, label, position)) continue;
    if (!position && !ruling && isHelper(scope, label?.isOwn ? label.text : undefined)) continue;

    const around = scope.outer?.path.node ?? outlinedFrom(node, temporaries);
    const { name, context } = nameOf(label, (around && named.get(around)) ?? (ruling && component), stem);
    named.set(node, { name, context });
    if (ruling === GLUE || isAsyncShell(scope) || isTypeWrapper(scope, position)) continue;

    const ownFile = position?.file ?? file;
    const firstId = functionId(name, ownFile, 1);
    const order = (counts.get(firstId) ?? 0) + 1;
    counts.set(firstId, order);
    const [line, column] = position && hasLines ? [position.line + 1, position.column + 1] : [];
    table.set(scope, { id: functionId(name, ownFile, order), name, file: ownFile, order, line, column });
  }
  return table;
}

function nameOf(label: Label | undefined, outer: Named | undefined, stem: string): Named {
  if (!label) return outer ?? { name: 'anonymous', context: undefined };
  const text = label.text.slice(0, MAX_NAME_LENGTH);
  if (text === 'default') return { name: stem, context: stem };
  if (label.isOwn) return { name: text, context: text };
  if (outer?.context) return { name: `${outer.context} › ${text}`, context: outer.context };
  // A method of a nameless object, such as `setup` in `defineComponent({ setup() {} })`.
  const isMethod = /^\w+$/.test(text) && text !== 'anonymous';
  return { name: text, context: isMethod ? text : undefined };
}
