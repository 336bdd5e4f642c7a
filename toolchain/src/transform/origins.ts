import type { Node } from '@oxc-project/types';
import type { Locator, OriginalPosition } from './locator.ts';
import { type FunctionNode, forEachChild, type Path } from './syntax.ts';

/** What React Compiler calls the functions that it moves out of a component. */
const OUTLINED = /^_temp\d*$/;

/** Finds nodes in the author's code. */
export class Origins {
  readonly #lineStarts = [0];
  readonly #locate: Locator;

  /** With no locator, `code` is the author's. */
  constructor(code: string, locate: Locator | undefined) {
    for (let at = code.indexOf('\n'); at >= 0; at = code.indexOf('\n', at + 1)) this.#lineStarts.push(at + 1);
    this.#locate = locate ?? ((line, column) => ({ line, column, source: code }));
  }

  of({ start }: Node): OriginalPosition | undefined {
    const starts = this.#lineStarts;
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] as number) <= start) low = middle;
      else high = middle - 1;
    }
    return this.#locate(low, start - (starts[low] as number));
  }

  /** Where a function begins. Compilers differ in which of its first tokens they map. */
  ofFunction({ node, parent }: Path<FunctionNode>): OriginalPosition | undefined {
    if (OUTLINED.test(node.id?.name ?? '')) return this.#ofOutlined(node);
    const holder = parent?.node;
    const isMethod = holder?.type === 'MethodDefinition' || (holder?.type === 'Property' && holder.method);
    for (const token of [isMethod ? holder.key : undefined, node.id, node, node.params[0], node.body]) {
      const position = token && this.of(token);
      if (position) return position;
    }
    return undefined;
  }

  /** Its head is mapped to the component. So we find a token of its own, and go back from there to the real head. */
  #ofOutlined(node: FunctionNode): OriginalPosition | undefined {
    const head = this.of(node);
    let token: OriginalPosition | undefined;
    const search = (inner: Node): void => {
      const position = token ? undefined : this.of(inner);
      if (position && (position.line !== head?.line || position.column !== head.column)) token = position;
      if (!token) forEachChild(inner, search);
    };
    if (node.body) forEachChild(node.body, search);
    if (token?.source === undefined) return token ?? head;

    const { line, column, source } = token;
    const before = source.split('\n', line + 1).map((text, index) => (index === line ? text.slice(0, column) : text));
    const headLine = before.findLastIndex((text) => /=>|\bfunction\b/.test(text));
    return headLine < 0 || headLine === line ? token : { ...token, line: headLine, column: 0 };
  }
}
