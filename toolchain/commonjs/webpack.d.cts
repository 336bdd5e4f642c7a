// @ts-ignore: before 5.8, TypeScript refuses to require a module
export * from '../dist/types/webpack/index.js';
