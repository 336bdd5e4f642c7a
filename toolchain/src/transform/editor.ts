import type { Node } from '@oxc-project/types';
import MagicString from 'magic-string';
import { isFunction, type Path, skipComments, unwrapped } from './syntax.ts';

/** Adds text to the code, and never a line break: every line keeps its number. Edit inner nodes before outer ones. */
export class Editor {
  readonly text: MagicString;
  /** Our variables begin with this, and none of the code's do. */
  readonly prefix: string;

  constructor(readonly code: string) {
    this.text = new MagicString(code);
    let prefix = '_jt';
    while (code.includes(prefix)) prefix += '$';
    this.prefix = prefix;
  }

  around({ start, end }: Pick<Node, 'start' | 'end'>, before: string, after: string): void {
    this.text.prependRight(start, before).appendLeft(end, after);
  }

  /** Puts an expression where an argument or an item could stand. Its own parentheses are outside its range. */
  aroundOperand(node: Node, before: string, after: string): void {
    if (node.type === 'SequenceExpression') this.around(node, '(', ')');
    this.around(node, before, after);
  }

  /** Makes `node` into `variable=node`. */
  assign(variable: string, node: Node): void {
    // An assignment would lend the variable's name to a nameless function, for `name` and in stacks. A call does not.
    if (holdsNamelessFunction(node)) this.aroundOperand(node, ` ${variable}=(v=>v)(`, ')');
    else this.aroundOperand(node, ` ${variable}=`, '');
  }

  /** Where the author left out semicolons, keeps the brackets that we put around `path` from joining two statements. */
  separate(path: Path): void {
    const { start, end } = path.node;
    let statement = path;
    while (statement.parent && !ENDS_IN_SEMICOLON.has(statement.node.type)) statement = statement.parent;
    const { node } = statement;
    if (node.type === 'ExpressionStatement' && node.start === start) this.text.prependRight(start, '0,');
    const wouldContinue = node.end === end && /[([`+\-/<*]/.test(this.code.charAt(skipComments(this.code, end)));
    // To the right of the end, so that it stays behind what outer edits add.
    if (wouldContinue) this.text.prependRight(end, ';');
  }
}

const ENDS_IN_SEMICOLON = new Set([
  'ExportDefaultDeclaration',
  'ExpressionStatement',
  'PropertyDefinition',
  'ReturnStatement',
  'ThrowStatement',
  'VariableDeclaration',
]);

function holdsNamelessFunction(expression: Node | null): boolean {
  const node = expression && unwrapped(expression);
  switch (node?.type) {
    case 'ClassExpression':
      return !node.id;
    case 'ArrayExpression':
      return node.elements.some(holdsNamelessFunction);
    case 'ConditionalExpression':
      return holdsNamelessFunction(node.consequent) || holdsNamelessFunction(node.alternate);
    case 'LogicalExpression':
      return holdsNamelessFunction(node.left) || holdsNamelessFunction(node.right);
    case 'SequenceExpression':
      return node.expressions.some(holdsNamelessFunction);
    default:
      return !!node && isFunction(node) && !node.id;
  }
}
