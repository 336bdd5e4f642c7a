import * as v from 'valibot';
import type { Files } from '../compile/program.ts';
import { FilesSchema } from './files-schema.ts';

const VERSION = 1;
const Saved = v.pipe(v.string(), v.parseJson(), v.object({ version: v.literal(VERSION), files: FilesSchema }));
const Newer = v.pipe(v.string(), v.parseJson(), v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) }));

/** Where in local storage a project's edits are. */
export const editsKey = (project: string): string => `json-tracer.playground.edits.${project}`;

/** The edits saved for a project, if any; or, if there are some that this version cannot read, a message about them. */
export function loadEdits(storage: Storage, project: string): { files?: Files; message?: string } {
  const text = storage.getItem(editsKey(project));
  if (text === null) return {};
  const saved = v.safeParse(Saved, text);
  if (saved.success) return { files: saved.output.files };
  const cause = v.safeParse(Newer, text).success ? 'were saved by a newer playground' : 'are damaged';
  return {
    message: `Your edits ${cause}, so this is the original. They stay in local storage, under ${editsKey(project)}.`,
  };
}

/** Saves a project's files, or with none forgets its edits. Throws if the storage is full. */
export function saveEdits(storage: Storage, project: string, files: Files | undefined): void {
  const key = editsKey(project);
  const old = storage.getItem(key);
  if (old !== null && !v.safeParse(Saved, old).success) storage.setItem(`${key}.unread.${Date.now()}`, old);
  if (files) storage.setItem(key, JSON.stringify({ version: VERSION, files }));
  else storage.removeItem(key);
}
