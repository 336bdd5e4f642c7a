// Vue's and Svelte's compilers make many functions of one file. Each gets the name of what its author wrote there.
import type { CallExpression, Node } from '@oxc-project/types';
import type { OriginalPosition } from './locator.ts';
import type { Label } from './names.ts';
import type { Scope } from './survey.ts';
import { type FunctionNode, isFunction, type Path, statementsOf } from './syntax.ts';

/** A compiler's own function. It is not traced, though the author's functions inside it are. */
export const GLUE = 'glue';

/** What to call a function, or undefined where the rules for plain code hold. */
type Ruling = Label | typeof GLUE | undefined;

type Rules = (scope: Scope, label: Label | undefined, position: OriginalPosition | undefined) => Ruling;

const part = (text: string): Label => ({ text, isOwn: false });

function nameOf(node: Node | null | undefined): string | undefined {
  return node?.type === 'Identifier' ? node.name : undefined;
}

function callOf({ parent }: Path): CallExpression | undefined {
  return parent?.node.type === 'CallExpression' ? parent.node : undefined;
}

/** The key or variable that a function ends up in, through calls and caches. */
function holderName({ parent }: Path): string | undefined {
  const node = parent?.node;
  if (!parent || !node || isFunction(node) || node.type.endsWith('Statement')) return undefined;
  if (node.type === 'Property') return node.key.type === 'Literal' ? String(node.key.value) : nameOf(node.key);
  return node.type === 'VariableDeclarator' ? nameOf(node.id) : holderName(parent);
}

/** Whether Vue made the function of a whole template. */
export function isVueTemplate({ params }: FunctionNode): boolean {
  return nameOf(params[0]) === '_ctx' && nameOf(params[1]) === '_cache';
}

const vueRules: Rules = ({ path }, label) => {
  const [first] = path.node.params;
  const callee = nameOf(callOf(path)?.callee);
  if (isVueTemplate(path.node)) return part('template');
  if (nameOf(first) === '__props') return part('setup');
  if (callee === '_renderList') return part('v-for');
  if (callee === '_withCtx') return part(`${holderName(path) ?? 'dynamic'} slot`);
  if (callee === '_withAsyncContext') return GLUE;
  if (label?.text.startsWith('_cache') || callee === '_withKeys' || callee === '_withModifiers') {
    // `@click="save"` becomes a function that only calls `save`.
    return first?.type === 'RestElement' ? GLUE : part(holderName(path) ?? 'handler');
  }
  const option = /^(?:_sfc_main|__default__)\.(?:methods\.|computed\.)?(.+)/.exec(label?.text ?? '')?.[1];
  return option === undefined ? undefined : { text: option, isOwn: true };
};

/** By the function of Svelte's runtime that is handed them. */
const SVELTE_PARTS = new Map([
  ['user_effect', '$effect'],
  ['user_pre_effect', '$effect.pre'],
  ['effect_root', '$effect.root'],
  ['template_effect', 'template'],
]);

function svelteCallback(path: Path<FunctionNode>, call: CallExpression, runtimeName: string): Ruling {
  const [first] = call.arguments;
  if (/^(async_)?derived|^wrap_snippet$/.test(runtimeName)) {
    // In development Svelte tags a derived value with its name: `$.tag($.derived(…), 'Cart.total')`.
    const tag = callOf(path.parent as Path)?.arguments[1];
    const holder = tag?.type === 'Literal' ? String(tag.value) : holderName(path);
    // `$0` and `d_1` hold the parts of a template.
    const isAuthors = holder !== undefined && !/^(\$|d(_\d+)?$|children$)/.test(holder);
    return isAuthors ? { text: holder, isOwn: true } : part('template');
  }
  if (/^(event|delegated)$/.test(runtimeName) && first?.type === 'Literal') return part(`on${first.value}`);
  if (runtimeName === 'each') return nameOf(path.node.params[0]) === '$$anchor' ? part('each block') : GLUE;
  if (runtimeName === 'legacy_pre_effect') return first === path.node ? GLUE : part('$:');
  const text = SVELTE_PARTS.get(runtimeName);
  return text === undefined ? GLUE : part(text);
}

/** Whether this is the getter or the setter that stands for a `$state` field, and not one that the author wrote. */
function isStateAccessor({ node, parent }: Path<FunctionNode>, { source, line, column }: OriginalPosition): boolean {
  const holder = parent?.node;
  const isAccessor = holder && 'kind' in holder && (holder.kind === 'get' || holder.kind === 'set');
  if (!isAccessor || statementsOf(node).length !== 1 || source === undefined) return false;
  return !/\b[gs]et\s+$/.test(source.split('\n')[line]?.slice(0, column) ?? '');
}

const svelteRules: Rules = ({ path, outer }, _, position) => {
  const call = callOf(path);
  if (call?.callee.type === 'MemberExpression' && nameOf(call.callee.object) === '$') {
    return svelteCallback(path, call, nameOf(call.callee.property) ?? '');
  }
  // Of the functions that draw something, only the component itself is at the top.
  if (nameOf(path.node.params[0]) === '$$anchor') return outer ? GLUE : undefined;
  return !position || isStateAccessor(path, position) ? GLUE : undefined;
};

/** Undefined for a file of plain code. */
export function componentRules(file: string): Rules | undefined {
  if (file.endsWith('.vue')) return vueRules;
  return /\.svelte(\.[jt]s)?$/.test(file) ? svelteRules : undefined;
}
