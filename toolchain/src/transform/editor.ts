import type { Node } from '@oxc-project/types';
import MagicString, { type SourceMap } from 'magic-string';
import { isFunction, type Path, skipComments, unwrapped } from './syntax.ts';

type Range = Pick<Node, 'start' | 'end'>;

export interface Insertion {
  readonly offset: number;
  readonly length: number;
}

/** Adds text to the code, and never a line break: every line keeps its number. Edit inner nodes before outer ones. */
export class Editor {
  /** Our variables begin with this, and none of the code's do. */
  readonly prefix: string;
  readonly #text: MagicString;
  #insertions: Insertion[] | undefined = [];

  constructor(readonly code: string) {
    this.#text = new MagicString(code);
    let prefix = '_jt';
    while (code.includes(prefix)) prefix += '$';
    this.prefix = prefix;
  }

  /** All that has been done within the code, or undefined if some of it was also removed or moved. */
  get insertions(): readonly Insertion[] | undefined {
    return this.#insertions;
  }

  /** Adds to what ends at `offset`. */
  after(offset: number, text: string): void {
    this.#text.appendLeft(offset, text);
    this.#insertions?.push({ offset, length: text.length });
  }

  /** Adds to what starts at `offset`. */
  before(offset: number, text: string): void {
    this.#text.prependRight(offset, text);
    this.#insertions?.push({ offset, length: text.length });
  }

  /** The same, but behind all else that is added there. */
  rightBefore(offset: number, text: string): void {
    this.#text.appendRight(offset, text);
    this.#insertions?.push({ offset, length: text.length });
  }

  around({ start, end }: Range, before: string, after: string): void {
    this.before(start, before);
    this.after(end, after);
  }

  /** Adds a line below the code's last. */
  addLine(text: string): void {
    this.#text.append(`\n${text}`);
  }

  blank({ start, end }: Range): void {
    this.#text.update(start, end, ' ');
    this.#insertions = undefined;
  }

  move({ start, end }: Range, to: number): void {
    this.#text.move(start, end, to);
    this.#insertions = undefined;
  }

  result(): string {
    return this.#text.toString();
  }

  /** From the result to the code. */
  map(source: string): SourceMap {
    return this.#text.generateMap({ source, hires: 'boundary' });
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
    if (node.type === 'ExpressionStatement' && node.start === start) this.before(start, '0,');
    const wouldContinue = node.end === end && /[([`+\-/<*]/.test(this.code.charAt(skipComments(this.code, end)));
    // To the right of the end, so that it stays behind what outer edits add.
    if (wouldContinue) this.before(end, ';');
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
