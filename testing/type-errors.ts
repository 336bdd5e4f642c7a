import { createRequire } from 'node:module';
import { binOf } from '../scripts/run.js';
import type { Project } from './project.ts';

/** What a compiler finds wrong with a project's files, or with the declarations of ours that they reach. */
export async function typeErrors(
  project: Project,
  files: string[],
  compiler: string,
  resolution: 'bundler' | 'nodenext',
) {
  const compilerOptions = {
    module: resolution === 'bundler' ? 'esnext' : resolution,
    moduleResolution: resolution,
    target: 'es2022',
    jsx: 'react-jsx',
    types: ['node'],
    strict: true,
    exactOptionalPropertyTypes: true,
    noEmit: true,
  };
  if (compiler === 'typescript-7') {
    project.write({ 'tsconfig.types.json': JSON.stringify({ compilerOptions, files }) });
    const args = [binOf(compiler, 'tsc'), '-p', 'tsconfig.types.json'];
    const { status, stdout, stderr } = await project.run(process.execPath, args);
    return status === 0 ? [] : [stdout + stderr];
  }

  // Through the API, since the older compilers would spend most of their time on the peers' declarations.
  const ts = createRequire(import.meta.url)(compiler);
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, project.folder);
  const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => project.folder };
  const program = ts.createProgram(
    files.map((file) => project.path(file)),
    options,
    host,
  );
  const ours = program
    .getSourceFiles()
    .filter(
      ({ fileName }) =>
        files.some((file) => fileName.endsWith(`/${file}`)) ||
        /\/node_modules\/json-tracer\/(sdk|toolchain)\//.test(fileName),
    );
  return [
    ...program.getOptionsDiagnostics(),
    ...ours.flatMap((source) => [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ]),
  ].map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}
