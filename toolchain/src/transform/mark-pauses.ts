// Where a call stops running and goes on later. No promise is wrapped, so microtasks keep their order.
// `[x, tell()][0]` is x with a word to the runtime after it. It needs no variable and allocates nothing once optimised.
import type { AwaitExpression, ForOfStatement, Node, VariableDeclaration, YieldExpression } from '@oxc-project/types';
import type { Editor } from './editor.ts';
import type { Probe } from './probe.ts';
import { forEachChild, type Path, withWrappers } from './syntax.ts';

export function markPause(editor: Editor, probe: Probe, path: Path<AwaitExpression | YieldExpression>): void {
  const { node } = path;
  const pause = probe.tell(node.type === 'AwaitExpression' ? 'wait' : 'yield');
  if (node.argument) editor.aroundOperand(node.argument, '[', `,${pause}][0]`);
  else editor.after(node.end, `[void 0,${pause}][0]`);
  // In an error's message V8 prints an optional chain as "(intermediate value)", as it does the `await` itself.
  editor.around(node, isCallee(path) ? '(0,[' : '([', `,${probe.tell('resume')}]?.[0])`);
  editor.separate(path);
}

/** Calling a member would hand our array over as `this`. */
function isCallee(path: Path): boolean {
  const { node, parent } = withWrappers(path);
  const holder = parent?.node;
  if (holder?.type === 'CallExpression') return holder.callee === node;
  return holder?.type === 'TaggedTemplateExpression' && holder.tag === node;
}

export function markAsyncLoop(editor: Editor, probe: Probe, path: Path<ForOfStatement>): void {
  const { node } = path;
  if (!node.await && !isAwaitUsing(node.left)) return;
  const iterate = probe.tell('iterate');
  const makesCalls = runsCode(node.right);
  // Left as it is where possible, since the error for what is not iterable quotes it.
  if (makesCalls) editor.aroundOperand(node.right, '[', `,${iterate}][0]`);
  editor.around(node.body, `{${probe.tell('resume')};try{`, `}finally{${iterate}}}`);

  let labelled: Path = path;
  while (labelled.parent?.node.type === 'LabeledStatement') labelled = labelled.parent;
  editor.around(labelled.node, `try{${makesCalls ? '' : `${iterate};`}`, `}finally{${probe.tell('unwind')}}`);
}

function runsCode(node: Node): boolean {
  let runs = /^(Call|New|TaggedTemplate|Await|Yield)Expression$/.test(node.type);
  forEachChild(node, (child) => {
    runs ||= runsCode(child);
  });
  return runs;
}

/** Resources are disposed of last to first, so these two frame the hidden `await` at the end of the block. */
export function markAwaitUsing(editor: Editor, probe: Probe, { node, parent }: Path<VariableDeclaration>): void {
  if (!isAwaitUsing(node) || parent?.node.type.startsWith('For')) return;
  const resource = (method: string): string =>
    `using ${editor.prefix}${method}${node.start}={[Symbol.dispose](){${probe.tell(method)}}};`;
  editor.around(node, resource('unwind'), `;${resource('iterate')}`);
}

function isAwaitUsing(node: Node): boolean {
  return node.type === 'VariableDeclaration' && node.kind === 'await using';
}
