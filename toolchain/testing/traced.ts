// Runs code through the transform and the real runtime, in this process.
import { register, traceCalls } from 'json-tracer/internal/calls/index';
import { isPathKey, isStarter } from 'json-tracer/internal/protocol/calls-tree';
import { parseSync } from 'oxc-parser';
import { type TransformOptions, transform } from '../src/transform/index.ts';

export function transformed(code: string, options: Partial<TransformOptions> = {}) {
  const { file = 'app.js', format = 'module' } = options;
  const { program, errors } = parseSync(file, code, { sourceType: format, preserveParens: false });
  if (errors.length) throw new SyntaxError(errors[0].message);
  return transform(program, code, { file, runtime: 'runtime', values: true, ...options });
}

const IMPORT = /import\{register as (\S+?)\}from"runtime";/;

/** Evaluates `code`, as a module's strict body or as a sloppy script, with `scope` as its globals. Returns its `main`. */
export function evaluate(code: string, scope = {}, isStrict = true) {
  const body = `${isStrict ? '"use strict";' : ''}${code.replace(IMPORT, 'var $1=require().register;')}\n;return main`;
  return new Function('require', ...Object.keys(scope), body)(() => ({ register }), ...Object.values(scope));
}

/** `evaluate` for the traced code, with the figures started afresh. */
export function evaluateTraced(code: string, scope = {}, options: Partial<TransformOptions> = {}) {
  traceCalls().reset();
  return evaluate(transformed(code, options)?.code ?? code, scope, options.format !== 'commonjs');
}

/** Each function's figures by its name, summed over its paths. */
export function figures() {
  const { functions = {}, calls = {} } = traceCalls().snapshot();
  const byName = {};
  for (const fields of Object.values(functions)) {
    byName[fields.name] = { ...fields, timed: 0, errors: 0, selfMs: 0, totalMs: 0, waitingMs: 0, callers: {} };
  }
  const nameOf = (key) => functions[key]?.name ?? key;
  const visit = (paths, caller) => {
    for (const [key, path] of Object.entries(paths).filter(([key]) => isPathKey(key))) {
      visit(path, key);
      if (isStarter(key)) continue;
      const row = byName[nameOf(key)];
      const calledBy = (id, count) => {
        if (count) row.callers[nameOf(id)] = (row.callers[nameOf(id)] ?? 0) + count;
      };
      let direct = (path.$time?.count ?? 0) + (path.open ?? 0);
      row.timed += direct;
      row.errors += path.$time?.errors ?? 0;
      for (const figure of ['selfMs', 'totalMs', 'waitingMs']) row[figure] += path[figure] ?? 0;
      for (const [id, count] of Object.entries(path.foldedFrom ?? {})) {
        calledBy(id, count);
        direct -= count;
      }
      calledBy(caller, direct);
    }
  };
  visit(calls, '');
  return byName;
}
