// TypeScript 7 compiles the project. `typescript` is version 6, whose JavaScript API the playground's editor needs.
import { binOf, run } from './run.js';

run(process.execPath, [binOf('typescript-7', 'tsc'), ...process.argv.slice(2)], { cwd: process.cwd() });
