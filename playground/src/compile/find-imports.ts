import type { AnyNode, Node } from 'acorn';
import { full } from 'acorn-walk';

/** A string literal that names another module. */
interface Import {
  readonly start: number;
  readonly end: number;
  readonly specifier: string;
}

function sourceOf(node: AnyNode): AnyNode | null | undefined {
  if ('source' in node) return node.source;
  // `new URL('./worker.ts', import.meta.url)`, the form by which bundlers find a worker.
  if (node.type !== 'NewExpression' || node.callee.type !== 'Identifier' || node.callee.name !== 'URL') return;
  const [path, base] = node.arguments;
  return base?.type === 'MemberExpression' && base.object.type === 'MetaProperty' ? path : undefined;
}

/** The imports, re-exports and workers of a module, in the order of its text. */
export function findImports(tree: Node): Import[] {
  const imports: Import[] = [];
  full(tree, (node) => {
    const source = sourceOf(node);
    if (source?.type === 'Literal' && typeof source.value === 'string') {
      imports.push({ start: source.start, end: source.end, specifier: source.value });
    }
  });
  return imports.sort((a, b) => a.start - b.start);
}
