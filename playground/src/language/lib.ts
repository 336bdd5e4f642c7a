/** The standard declarations that the editor's code is checked against. */
export const LIB: readonly string[] = ['lib.es2024.d.ts', 'lib.dom.d.ts'];
