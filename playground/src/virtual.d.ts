// The modules that ../plugins generate.

declare module 'virtual:runtimes' {
  export const frameRuntime: string;
  export const workerRuntime: string;
}

declare module 'virtual:sdk-libraries' {
  export const modules: import('./compile/program.ts').Modules;
}

declare module 'virtual:react-libraries' {
  export const modules: import('./compile/program.ts').Modules;
}

declare module 'virtual:declarations' {
  export const declarations: Record<string, string>;
}
