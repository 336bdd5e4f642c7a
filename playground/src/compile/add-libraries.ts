import { modules as sdk } from 'virtual:sdk-libraries';
import { REACT_LIBRARIES } from './library-names.ts';
import type { Program } from './program.ts';

/** The program along with the libraries that it imports. React is fetched only for a program that uses it. */
export async function addLibraries({ entry, modules }: Program): Promise<Program> {
  const usesReact = Object.values(modules).some(({ imports }) =>
    imports.some(({ module }) => REACT_LIBRARIES.includes(module)),
  );
  const react = usesReact ? (await import('virtual:react-libraries')).modules : {};
  return { entry, modules: { ...sdk, ...react, ...modules } };
}
