import { createSystem, createVirtualTypeScriptEnvironment } from '@typescript/vfs';
import ts from 'typescript';
import type { Files } from '../compile/program.ts';
import { LIB } from './lib.ts';

/** Offsets are in UTF-16 code units, as in CodeMirror. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

export interface Description {
  /** The type or signature, in pieces that each have TypeScript's name for their kind. */
  readonly parts: readonly { readonly text: string; readonly kind: string }[];
  readonly documentation: string;
}

interface Suggestion {
  readonly name: string;
  readonly kind: string;
  /** TypeScript's rank: lower goes first. */
  readonly rank: number;
}

/** A position in one of the files. Each question carries all of them, so an answer is never about older text. */
export interface Query {
  readonly files: Files;
  readonly file: string;
  readonly offset: number;
}

export interface LanguageService {
  errors(query: Query): (Range & { message: string })[];
  suggest(query: Query): { replace: Range | undefined; suggestions: Suggestion[] };
  describeSuggestion(query: Query, name: string): Description | undefined;
  describe(query: Query): (Range & Description) | undefined;
}

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  lib: [...LIB],
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.ReactJSX,
  types: [],
  strict: true,
  isolatedModules: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
};

const ENVIRONMENT = 'interface ImportMeta { readonly env: { DEV: boolean; PROD: boolean; MODE: string } }';

const rangeOf = ({ start, length }: ts.TextSpan): Range => ({ from: start, to: start + length });

function descriptionOf({ displayParts = [], documentation }: ts.QuickInfo | ts.CompletionEntryDetails): Description {
  return { parts: displayParts, documentation: ts.displayPartsToString(documentation) };
}

/** TypeScript's language service on the user's files and the given declarations. */
export function createService(declarations: Record<string, string>): LanguageService {
  const system = createSystem(new Map(Object.entries({ ...declarations, '/environment.d.ts': ENVIRONMENT })));
  const environment = createVirtualTypeScriptEnvironment(system, ['/environment.d.ts'], ts, OPTIONS);
  const service = environment.languageService;
  let known: Files = {};

  /** Brings the files up to date and returns the path of the one in question. */
  const open = ({ files, file }: Query): string => {
    for (const name of Object.keys(known)) if (!(name in files)) environment.deleteFile(`/${name}`);
    for (const [name, text] of Object.entries(files)) {
      // The virtual file system takes an empty file for a missing one.
      if (!(name in known)) environment.createFile(`/${name}`, `${text}\n`);
      else if (known[name] !== text) environment.updateFile(`/${name}`, `${text}\n`);
    }
    known = files;
    return `/${file}`;
  };

  return {
    errors(query) {
      const path = open(query);
      return [...service.getSyntacticDiagnostics(path), ...service.getSemanticDiagnostics(path)].map(
        ({ start = 0, length = 0, messageText }) => ({
          ...rangeOf({ start, length }),
          message: ts.flattenDiagnosticMessageText(messageText, '\n'),
        }),
      );
    },
    suggest(query) {
      const found = service.getCompletionsAtPosition(open(query), query.offset, {});
      const span = found?.optionalReplacementSpan ?? found?.entries[0]?.replacementSpan;
      const suggestions = (found?.entries ?? [])
        .filter(({ kind }) => kind !== ts.ScriptElementKind.warning)
        .map(({ name, kind, sortText }) => ({ name, kind, rank: Number.parseInt(sortText, 10) || 99 }));
      return { replace: span && rangeOf(span), suggestions };
    },
    describeSuggestion(query, name) {
      const details = service.getCompletionEntryDetails(open(query), query.offset, name, {}, undefined, {}, undefined);
      return details && descriptionOf(details);
    },
    describe(query) {
      const info = service.getQuickInfoAtPosition(open(query), query.offset);
      return info && { ...rangeOf(info.textSpan), ...descriptionOf(info) };
    },
  };
}
