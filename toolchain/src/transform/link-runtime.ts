import type { Program } from '@oxc-project/types';
import type { FunctionRow } from 'json-tracer/internal/calls/register';
import type { Editor } from './editor.ts';
import type { Probe } from './probe.ts';
import { directivesOf } from './syntax.ts';

interface Link {
  readonly runtime: string;
  readonly isModule: boolean;
  readonly adoptsWorkers: boolean;
}

/**
 * Adds the import before all others, so that the runtime starts before react-dom, and the table of functions at the
 * end. The records are constants, which V8 builds into optimised code, where it would load and check a variable.
 * The rest is hoisted, so a call that comes before the module has run can load the table.
 */
export function linkRuntime(editor: Editor, program: Program, probes: readonly Probe[], link: Link): void {
  const { prefix } = editor;
  const imports = link.adoptsWorkers ? ['register', 'adoptWorker'] : ['register'];
  const specifier = JSON.stringify(link.runtime);
  const head = link.isModule
    ? `import{${imports.map((name) => `${name} as ${prefix}${name}`)}}from${specifier};`
    : `var{${imports.map((name) => `${name}:${prefix}${name}`)}}=require(${specifier});`;
  const records = probes.map(({ record }) => record);
  const load = probes.length ? `const{${records}}=${prefix}Load();var ${prefix}Ready=!!${prefix}Table;` : '';

  const lastDirective = directivesOf(program.body).at(-1);
  if (lastDirective) editor.after(lastDirective.end, `;${head}${load}`);
  else editor.after(/^#!.*\n/.exec(editor.code)?.[0].length ?? 0, head + load);

  if (probes.length) editor.addLine(loaders(prefix, probes));
  // Bundlers rewrite an imported name into a member of a module, which `typeof` could not guard.
  if (link.adoptsWorkers) editor.addLine(`function ${prefix}Adopt(worker){return ${prefix}adoptWorker(worker)}`);
  editor.addLine('');
}

/** `Load` gives the records by name. `Early` counts a call, and gives its record. */
function loaders(prefix: string, probes: readonly Probe[]): string {
  const table = `${prefix}Table`;
  return [
    `var ${table};`,
    `function ${prefix}Load(){if(${table})return ${table};var t={};${registrations(prefix, probes)}return ${table}=t}`,
    `function ${prefix}Early(name){var record=${prefix}Load()[name];record.left--;return record}`,
  ].join('');
}

function registrations(prefix: string, probes: readonly Probe[]): string {
  const byFile = new Map<string, Probe[]>();
  for (const probe of probes) {
    const group = byFile.get(probe.entry.file) ?? [];
    byFile.set(probe.entry.file, group);
    group.push(probe);
  }
  const statements = [...byFile].map(
    ([file, group]) =>
      `[${group.map(({ record }) => `t.${record}`)}]=${prefix}register(${literal(file)},${literal(group.map(rowOf))});`,
  );
  return statements.join('');
}

function rowOf({ entry, parameters, hasValues, isTagged, tag }: Probe): FunctionRow {
  const row = [
    entry.name,
    entry.order,
    entry.line ?? 0,
    entry.column ?? 0,
    hasValues ? parameters.join() : null,
  ] as const;
  return isTagged ? [...row, tag] : row;
}

/** A name may hold any text, and the code may end up inside a script tag. */
function literal(value: unknown): string {
  return JSON.stringify(value).replace(
    /[<\u2028\u2029]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
