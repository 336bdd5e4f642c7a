import type { CallExpression, Class, NewExpression, Node } from '@oxc-project/types';
import { isAsyncHelper, isPassThrough, REFRESH_VARIABLE } from './compiler-made.ts';
import type { Origins } from './origins.ts';
import { COMPILER_TEMPORARY } from './survey.ts';
import { type FunctionNode, isFunction, type Path, unwrapped, withWrappers } from './syntax.ts';

/** What a function is called. One that is not `isOwn` makes sense only after the name of the function around it. */
export interface Label {
  readonly text: string;
  readonly isOwn: boolean;
}

/** Calls whose result is, to a reader, the function that they were given. */
const STANDS_FOR_ARGUMENT = /^(useCallback|useEvent|useEffectEvent|memo|memoize|forwardRef|debounce|throttle|once)$/;

const COMPONENT_NAME = /^[A-Z]\w*[a-z]\w*$/;

const own = (text: string): Label => ({ text, isOwn: true });
const relative = (text: string): Label => ({ text, isOwn: false });

/** Names functions as a person would, from where they stand in the code. */
export class Namer {
  constructor(
    private readonly origins: Origins,
    private readonly temporaries: readonly Path[],
  ) {}

  /** Undefined for the generator that a compiler made of an async function, which goes by that one's name. */
  labelOf(path: Path<FunctionNode>): Label | undefined {
    const { id, generator } = path.node;
    if (generator && !id && isAsyncHelper(path.parent?.node)) return undefined;
    if (id && this.#isTemporary(id)) return this.#byUse(id, path) ?? relative('anonymous');
    const place = this.#byPlace(path) ?? relative('anonymous');
    if (!id) return place.text === 'module.exports' ? own('default') : place;
    // In `Cart.prototype.total = function total() {}` the place says more.
    return place.isOwn && place.text.endsWith(`.${id.name}`) ? place : own(this.#spell(id));
  }

  #byPlace(path: Path): Label | undefined {
    const { node, parent } = withWrappers(path);
    const holder = parent?.node;
    switch (holder?.type) {
      case 'VariableDeclarator':
        return this.#byTarget(holder.id, path);
      case 'AssignmentPattern':
        return this.#byTarget(holder.left, path);
      case 'AssignmentExpression':
        if (holder.left.type === 'Identifier' && REFRESH_VARIABLE.test(holder.left.name))
          return this.#byPlace(parent as Path);
        return this.#byTarget(holder.left, path);
      case 'Property': {
        const wrapper = debugNameWrapper(parent as Path);
        return wrapper ? this.#byPlace(wrapper) : this.#byMember(parent as Path);
      }
      case 'MethodDefinition':
      case 'PropertyDefinition':
      case 'AccessorProperty':
        return this.#byMember(parent as Path);
      case 'CallExpression':
      case 'NewExpression':
        return holder.callee === node ? undefined : this.#byCall(parent as Path<CallExpression | NewExpression>);
      case 'ConditionalExpression':
      case 'LogicalExpression':
      case 'SequenceExpression':
      case 'JSXExpressionContainer':
        return this.#byPlace(parent as Path);
      case 'JSXAttribute':
        return relative(holder.name.type === 'JSXIdentifier' ? holder.name.name : holder.name.name.name);
      case 'ExportDefaultDeclaration':
        return own('default');
      case 'ReturnStatement':
      case 'ArrowFunctionExpression':
        return relative('returned function');
      default:
        return undefined;
    }
  }

  #byTarget(target: Node, from: Path): Label | undefined {
    if (target.type === 'Identifier' && this.#isTemporary(target)) return this.#byUse(target, from);
    const text = this.#dotted(target, from);
    return text ? own(text) : undefined;
  }

  #byMember({ node, parent }: Path): Label | undefined {
    if (!('computed' in node && 'key' in node) || !parent) return undefined;
    const key =
      node.computed && node.key.type !== 'Literal' ? `[${this.#dotted(node.key, parent) ?? '…'}]` : keyText(node.key);
    const prefix = 'kind' in node && node.kind === 'set' ? 'set ' : '';
    const owner =
      parent.node.type === 'ClassBody' ? this.#className(parent.parent as Path<Class>) : this.#objectName(parent);
    return owner ? own(`${prefix}${owner}${key.startsWith('[') ? '' : '.'}${key}`) : relative(prefix + key);
  }

  #byCall(call: Path<CallExpression | NewExpression>): Label | undefined {
    if (isPassThrough(call.node) || isAsyncHelper(call.node)) return this.#byPlace(call);
    const callee = this.#calleeName(call.node.callee);
    const result = this.#byPlace(call);
    const isWrapped = STANDS_FOR_ARGUMENT.test(callee ?? '') || COMPONENT_NAME.test(result?.text ?? '');
    if (result?.isOwn && isWrapped && call.node.arguments.length <= 2) return result;
    return relative(callee ? `${callee} callback` : 'callback');
  }

  /** React Compiler puts a function into a temporary, and mentions that where the author wrote the function. */
  #byUse(temporary: Node & { name: string }, from: Path): Label | undefined {
    const scope = temporary.name.startsWith('_') ? undefined : enclosingFunction(from);
    const use = this.temporaries.find(
      (path) =>
        (path.node as typeof temporary).name === temporary.name &&
        (!scope || (path.node.start > temporary.start && path.node.end <= scope.end)) &&
        isPlainUse(path),
    );
    return use && this.#byPlace(use);
  }

  #isTemporary({ name }: { name: string }): boolean {
    return this.temporaries.length > 0 && COMPILER_TEMPORARY.test(name);
  }

  #className(path: Path<Class>): string | undefined {
    const { id } = path.node;
    const name = id ? this.#spell(id) : this.#byPlace(path)?.text;
    // Compilers call a class `_Cart` inside itself, and their maps do not always say so.
    const source = name?.startsWith('_') ? this.origins.of(path.node)?.source : undefined;
    return name && source && !source.includes(name) ? name.slice(1) : name;
  }

  #objectName(path: Path): string | undefined {
    const holder = withWrappers(path).parent?.node.type;
    const label =
      holder === 'CallExpression' || holder === 'ExportDefaultDeclaration' ? undefined : this.#byPlace(path);
    return label?.isOwn ? label.text : undefined;
  }

  #calleeName(callee: Node): string | undefined {
    const node = unwrapped(callee);
    if (node.type === 'Identifier') return this.#spell(node);
    if (node.type === 'MemberExpression' && !node.computed) return keyText(node.property);
    if (node.type === 'SequenceExpression') return this.#calleeName(node.expressions.at(-1) as Node);
    return node.type === 'CallExpression' ? this.#calleeName(node.callee) : undefined;
  }

  /** `Cart.total` for `Cart.prototype.total`, and for `this.total` in that class. */
  #dotted(target: Node, from: Path): string | undefined {
    const node = unwrapped(target);
    if (node.type === 'Identifier') return this.#spell(node);
    if (node.type === 'ThisExpression') {
      const inClass = ancestor(from, ({ type }) => type === 'ClassBody')?.parent;
      return inClass && this.#className(inClass as Path<Class>);
    }
    if (node.type !== 'MemberExpression' || (node.computed && node.property.type !== 'Literal')) return undefined;
    const [object, key] = [this.#dotted(node.object, from), keyText(node.property)];
    if (key === 'prototype') return object;
    return object && object !== 'exports' && object !== 'module.exports' ? `${object}.${key}` : key;
  }

  #spell(identifier: Node & { name: string }): string {
    const original = this.origins.of(identifier)?.name;
    // Some maps give a token the name of its neighbour. A renamed variable still holds the author's name, or is short.
    const isRenamed = original && (identifier.name.includes(original) || identifier.name.length <= 2);
    return isRenamed ? original : identifier.name;
  }
}

/** The whole of `({ "Cart.useEffect": () => {} })["Cart.useEffect"]`, with which Next.js names a callback for stacks. */
function debugNameWrapper({ parent: object }: Path): Path | undefined {
  const member = object && withWrappers(object).parent;
  const hasOneKey = object?.node.type === 'ObjectExpression' && object.node.properties.length === 1;
  return hasOneKey && member?.node.type === 'MemberExpression' && member.node.property.type === 'Literal'
    ? member
    : undefined;
}

function keyText(key: Node): string {
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  if (key.type === 'Identifier') return key.name;
  return key.type === 'Literal' ? String(key.value) : '[…]';
}

function ancestor(from: Path, test: (node: Node) => boolean): Path | undefined {
  let at = from.parent;
  while (at && !test(at.node)) at = at.parent;
  return at;
}

function enclosingFunction(from: Path): Node | undefined {
  return ancestor(from, isFunction)?.node;
}

/** Whether the mention hands the value on: it is no declaration, and no traffic with the compiler's cache. */
function isPlainUse({ node, parent }: Path): boolean {
  const holder = parent?.node;
  switch (holder?.type) {
    case 'VariableDeclarator':
      return holder.init === node;
    case 'AssignmentExpression':
      return holder.right === node && !(holder.left.type === 'MemberExpression' && holder.left.computed);
    case 'Property':
      return holder.value === node;
    default:
      return /^(CallExpression|NewExpression|JSXExpressionContainer|ReturnStatement)$/.test(holder?.type ?? '');
  }
}

/** For a function that React Compiler moved out of a component: where it stood. */
export function outlinedFrom({ id }: FunctionNode, temporaries: readonly Path[]): Node | undefined {
  const use = id && temporaries.find((path) => (path.node as typeof id).name === id.name && isPlainUse(path));
  return use ? enclosingFunction(use) : undefined;
}
