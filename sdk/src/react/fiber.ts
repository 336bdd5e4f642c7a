// What we read of React's internals. It is the same in React 17, 18 and 19 except where noted.

export const FUNCTION = 0;
export const CLASS = 1;
/** Before React 19, a function that has never finished a render. */
export const INDETERMINATE = 2;
export const HOST = 5;
export const TEXT = 6;
export const CONSUMER = 9;
const PROVIDER = 10;
export const FORWARD_REF = 11;
export const SUSPENSE = 13;
/** A `memo` whose component has a fiber of its own, below this one. */
export const MEMO = 14;
/** A `memo` of a plain function, in one fiber. */
export const SIMPLE_MEMO = 15;
/** In a legacy root, a class that suspended before it had mounted. */
export const INCOMPLETE_CLASS = 17;

const PERFORMED_WORK = 1;

export type Props = Readonly<Record<string, unknown>>;

export interface Fiber {
  readonly tag: number;
  readonly type: unknown;
  readonly elementType: unknown;
  readonly return: Fiber | null;
  readonly child: Fiber | null;
  readonly sibling: Fiber | null;
  readonly index: number;
  /** Just after a commit that worked on this fiber: what it was before. Null if that commit mounted it. */
  readonly alternate: Fiber | null;
  /** The children that the last commit removed. React 17 lacks it. */
  readonly deletions?: readonly Fiber[] | null;
  readonly ref: unknown;
  readonly flags: number;
  /** The updates that wait here. Those that a render took on stay marked on the alternate. */
  readonly lanes: number;
  readonly childLanes: number;
  readonly memoizedProps: Props;
  /** A function's first hook, a class's state, or, for a Suspense, not null while it shows its fallback. */
  readonly memoizedState: unknown;
  readonly dependencies: { readonly firstContext: ContextRead | null } | null;
  /** Absent in a production build, and negative where React is not timing. */
  readonly actualStartTime?: number;
  /** How long its last render took, without its children's. */
  readonly selfBaseDuration?: number;
}

export interface FiberRoot {
  readonly current: Fiber;
  /** An element, unless the renderer is another than react-dom. */
  readonly containerInfo: Partial<Element> | null;
}

export interface Hook {
  readonly memoizedState: unknown;
  /** Only hooks that can start a render have one: state, reducers, transitions, actions and external stores. */
  readonly queue: unknown;
  readonly next: Hook | null;
}

export interface ContextRead {
  readonly context: object;
  /** React 17 lacks it. */
  readonly memoizedValue?: unknown;
  readonly next: ContextRead | null;
}

/** Whether the fiber runs a component's code. */
export function isComponent({ tag }: Fiber): boolean {
  return tag === FUNCTION || tag === CLASS || tag === FORWARD_REF || tag === SIMPLE_MEMO;
}

/** Whether a component that the last commit worked on was rendered, and not passed over. */
export function didRender(fiber: Fiber): boolean {
  return (fiber.flags & PERFORMED_WORK) !== 0;
}

/** The first child of a fiber that the last commit worked on, if that commit worked on its children too. */
export function firstWorkedChild({ child, alternate }: Fiber): Fiber | null {
  return alternate !== null && alternate.child === child ? null : child;
}

/** The nearest provider of `context` above `reader`. */
export function providerOf(context: object, reader: Fiber): Fiber | null {
  // Before React 19 a provider's type is an object that points to the context.
  const provides = ({ tag, type }: Fiber): boolean =>
    tag === PROVIDER && (type === context || (type as { _context?: object })._context === context);
  let at = reader.return;
  while (at && !provides(at)) at = at.return;
  return at;
}

/** Marks the components of `createTracerContext`, whose renders are not the app's. */
export const OURS = /* @__PURE__ */ Symbol.for('json-tracer.component');

export function isOurs(type: unknown): boolean {
  return typeof type === 'function' && OURS in type;
}
