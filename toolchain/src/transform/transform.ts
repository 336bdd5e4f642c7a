import type { Node, Program } from '@oxc-project/types';
import type { SourceMap } from 'magic-string';
import { adoptWorker } from './adopt-workers.ts';
import { Editor } from './editor.ts';
import { type FunctionEntry, functionTable, type TableOptions } from './function-table.ts';
import { isFileIgnored } from './ignore-comments.ts';
import { linkRuntime } from './link-runtime.ts';
import type { Locator } from './locator.ts';
import { type Mappings, shiftMappings } from './mappings.ts';
import { markCatch, markFinally, markReturn, markThrow } from './mark-exits.ts';
import { markAsyncLoop, markAwaitUsing, markPause } from './mark-pauses.ts';
import { Origins } from './origins.ts';
import { Probe, tagger } from './probe.ts';
import { type Scope, survey } from './survey.ts';
import { isFunction, type Path } from './syntax.ts';
import { wrapBody } from './wrap-body.ts';

export interface TransformOptions extends TableOptions {
  /** The specifier from which the code imports `register`. */
  readonly runtime: string;
  /** Default 'module'. */
  readonly format?: 'module' | 'commonjs' | undefined;
  /** Whether calls hand their arguments to the runtime. */
  readonly values: boolean;
  /** Leads from `code` to what its author wrote, if that is not the same. */
  readonly locate?: Locator | undefined;
  /** Hands each `new Worker(…)` to the runtime's `adoptWorker`. */
  readonly adoptWorkers?: boolean | undefined;
}

export interface Transformed {
  readonly code: string;
  /** From the result to the code that was given. */
  map(): SourceMap;
  /** Mappings of the code that was given, made to fit the result. Undefined where only a merge with `map` can do that. */
  shift(mappings: Mappings): Mappings | undefined;
  readonly functions: readonly FunctionEntry[];
}

/**
 * Makes every function of a module report its calls. `tree` is the ESTree of `code`, with `start` and `end` on its
 * nodes; it may hold TypeScript and JSX. Undefined if there is nothing to trace.
 */
export function transform(tree: object, code: string, options: TransformOptions): Transformed | undefined {
  if (isFileIgnored(code) || ALREADY_TRACED.test(code)) return undefined;
  const program = tree as Program;
  const found = survey(program, code.includes('compiler-runtime'));
  const table = functionTable(found, new Origins(code, options.locate), options);

  const editor = new Editor(code);
  const tagOf = tagger();
  const probes = new Map<Scope | undefined, Probe>();
  for (const [scope, entry] of table)
    probes.set(scope, new Probe(entry, scope, editor.prefix, tagOf(entry.id), options.values));
  const [anyProbe] = probes.values();

  const isModule = options.format !== 'commonjs';
  let adoptsWorkers = false;
  for (const { path, scope } of found.sites) {
    const probe = probes.get(scope);
    if (is(path, 'NewExpression')) {
      if (options.adoptWorkers && adoptWorker(editor, path)) adoptsWorkers = true;
    } else if (probe && isFunction(path.node)) {
      wrapBody(editor, probe, {
        mayRunEarly: isModule && isHoistedToTop(probe.scope),
        isStrict: isModule,
        hasTypes: found.hasTypes,
      });
    } else if (probe) mark(editor, probe, path);
    else if (!scope && anyProbe && is(path, 'CatchClause')) markCatch(editor, anyProbe, path, false);
  }
  if (!anyProbe && !adoptsWorkers) return undefined;

  linkRuntime(editor, program, [...probes.values()], { runtime: options.runtime, isModule, adoptsWorkers });
  return {
    code: editor.result(),
    map: () => editor.map(options.file),
    shift: (mappings) => editor.insertions && shiftMappings(mappings, code, editor.insertions),
    functions: [...table.values()],
  };
}

const ALREADY_TRACED = /\bfunction _jt\$*Load\(\)/;

function mark(editor: Editor, probe: Probe, path: Path): void {
  if (is(path, 'ReturnStatement')) markReturn(editor, probe, path);
  else if (is(path, 'ThrowStatement')) markThrow(editor, probe, path);
  else if (is(path, 'CatchClause')) markCatch(editor, probe, path, true);
  else if (is(path, 'TryStatement')) markFinally(editor, probe, path);
  else if (is(path, 'AwaitExpression') || is(path, 'YieldExpression')) markPause(editor, probe, path);
  else if (is(path, 'ForOfStatement')) markAsyncLoop(editor, probe, path);
  else if (is(path, 'VariableDeclaration')) markAwaitUsing(editor, probe, path);
}

function is<T extends Node['type']>(path: Path, type: T): path is Path<Extract<Node, { type: T }>> {
  return path.node.type === type;
}

/** Whether it is, or is inside, a function that a circular import could reach before the module has run. */
function isHoistedToTop({ path: { node, parent }, outer }: Scope): boolean {
  if (outer) return isHoistedToTop(outer);
  return node.type === 'FunctionDeclaration' && /^(Program|Export)/.test(parent?.node.type ?? '');
}
