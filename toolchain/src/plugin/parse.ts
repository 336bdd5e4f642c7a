import { type ParseResult, type ParserOptions, parseSync, rawTransferSupported } from 'oxc-parser';

/** Reads the tree straight from the parser's memory, which is several times quicker than through JSON. */
let rawTransfer = rawTransferSupported();

type Language = 'ts' | 'tsx' | 'jsx';

export function languageOf(file: string): Language {
  // In a .ts file `<T>x` is a cast. Any other may hold JSX that a later step compiles.
  if (/\.[cm]?ts$/.test(file)) return 'ts';
  return file.endsWith('.tsx') ? 'tsx' : 'jsx';
}

/** A syntax error is not thrown, but is among the result's `errors`. */
export function parse(lang: Language, code: string, sourceType: 'module' | 'unambiguous' | 'commonjs'): ParseResult {
  const options: ParserOptions = { lang, sourceType, preserveParens: false, rawTransfer };
  try {
    return parseSync('', code, options);
  } catch (error) {
    if (!rawTransfer) throw error;
    // It reserves gigabytes of address space, which a sandbox may refuse.
    rawTransfer = false;
    return parse(lang, code, sourceType);
  }
}
