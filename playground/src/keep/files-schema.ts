import * as v from 'valibot';
import { entryOf, FILE_NAME } from '../compile/program.ts';

const MAX_FILES = 20;

/** The files of a project, as saved edits and share links both hold them. */
export const FilesSchema = v.pipe(
  v.record(v.pipe(v.string(), v.regex(FILE_NAME)), v.string()),
  v.maxEntries(MAX_FILES),
  v.check((files) => entryOf(files) !== undefined),
);
