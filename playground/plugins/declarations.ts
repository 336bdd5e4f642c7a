import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';
import { LIB } from '../src/language/lib.ts';
import { virtualModule } from './virtual-module.ts';

const require = createRequire(import.meta.url);

/** The installed declarations that the editor checks against, by their path in its file system. */
export function readDeclarations(): { files: Record<string, string>; inputs: string[] } {
  const files: Record<string, string> = {};
  const inputs: string[] = [];
  const add = (to: string, from: string): string => {
    inputs.push(from);
    files[to] = readFileSync(from, 'utf8');
    return files[to];
  };

  const addLib = (name: string): void => {
    if (files[`/${name}`]) return;
    const text = add(`/${name}`, require.resolve(`typescript/lib/${name}`));
    for (const [, lib] of text.matchAll(/<reference lib="(.+?)"/g)) addLib(`lib.${lib}.d.ts`);
  };
  LIB.forEach(addLib);

  const addPackage = (name: string, folder: string): void => {
    add(`/node_modules/${name}/package.json`, join(folder, 'package.json'));
    for (const entry of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      const path = entry.replaceAll('\\', '/');
      const isForOldCompilers = /^ts\d/.test(path);
      if (path.endsWith('.d.ts') && !isForOldCompilers && !path.includes('node_modules')) {
        add(`/node_modules/${name}/${path}`, join(folder, path));
      }
    }
  };
  addPackage('json-tracer', join(dirname(require.resolve('json-tracer')), '..'));
  for (const name of ['@types/react', '@types/react-dom', 'csstype']) {
    addPackage(name, dirname(require.resolve(`${name}/package.json`)));
  }
  return { files, inputs };
}

export function declarations(): Plugin {
  return virtualModule('declarations', () => {
    const { files, inputs } = readDeclarations();
    return { exports: { declarations: files }, inputs };
  });
}
