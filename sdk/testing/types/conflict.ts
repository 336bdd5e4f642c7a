import './fibonacci.js';

declare module './fibonacci.js' {
  interface Fibonacci {
    n: number;
    // @ts-expect-error another type for the same key
    left: string;
  }
}
