import { CLASS, type Fiber, FORWARD_REF, isComponent, isOurs, MEMO, providerOf } from './fiber.js';

export interface Component {
  /** The same from run to run. */
  readonly id: string;
  readonly name: string;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

/** Where a function is in the source, if the plugin has transformed it. */
export type PlaceOf = (fn: (...args: never[]) => unknown) => Component | undefined;

/** Names can be made at run time, as by styled components. Those past this many share one row. */
const MAX_COMPONENTS = 5000;
const MAX_NAME_LENGTH = 200;
const OTHER: Component = { id: '(other)', name: '(other)' };

/** Names the components of a page, and the contexts that they read. */
export class Components {
  placeOf: PlaceOf | undefined;
  /** Null for one of our own. */
  readonly #byType = new WeakMap<object, Component | null>();
  readonly #byId = new Map<string, Component>();
  /** The source texts that have had each name, which tell apart the components that have no place. */
  readonly #sources = new Map<string, string[]>();
  readonly #contextNames = new WeakMap<object, string>();

  /** The component that a fiber renders, or null if it is one of ours. */
  of(fiber: Fiber): Component | null {
    const type = fiber.type as object;
    let component = this.#byType.get(type);
    if (component === undefined) {
      component = isOurs(type) ? null : this.#describe(fiber);
      this.#byType.set(type, component);
    }
    return component;
  }

  /** A context's `displayName`, or else the component that provides it to `reader`, as in `<AuthProvider>`. */
  nameOfContext(context: object, reader: Fiber): string {
    let name = this.#contextNames.get(context);
    if (name === undefined) {
      name = textAt(context, 'displayName') ?? this.#nameAfterProvider(context, reader);
      this.#contextNames.set(context, name);
    }
    return name;
  }

  #nameAfterProvider(context: object, reader: Fiber): string {
    let at = providerOf(context, reader);
    while (at && !isComponent(at)) at = at.return;
    const provider = at && this.of(at);
    return provider ? `<${provider.name}>` : 'Context';
  }

  #describe(fiber: Fiber): Component {
    if (this.#byId.size >= MAX_COMPONENTS) return OTHER;
    const code = (fiber.tag === FORWARD_REF ? (fiber.type as { render: unknown }).render : fiber.type) as () => unknown;
    const givenName = displayNameOf(fiber) ?? textAt(code, 'displayName');
    const place = fiber.tag === CLASS ? this.#placeOfClass(code) : this.placeOf?.(code);
    const name = givenName ?? place?.name ?? textAt(code, 'name') ?? 'Anonymous';
    // The components that a higher-order one makes share a place.
    const placedId = place && (name === place.name ? place.id : `${name}, ${place.id}`);
    const id = placedId ?? this.#idBySource(name, code);

    // A component that is defined inside another is a new function at each render, and an edit may move a line.
    const known = this.#byId.get(id);
    if (known && known.line === place?.line) return known;
    const component = { id, name, file: place?.file, line: place?.line, column: place?.column };
    this.#byId.set(id, component);
    return component;
  }

  #placeOfClass(type: object): Component | undefined {
    const render = valueAt(valueAt(type, 'prototype'), 'render');
    const place = typeof render === 'function' ? this.placeOf?.(render as () => unknown) : undefined;
    return place && { ...place, name: place.name.replace(/\.render$/, '') };
  }

  /** `Row`, or `Row #2` for the second component of that name to render. */
  #idBySource(name: string, code: () => unknown): string {
    const source = Function.prototype.toString.call(code);
    const sources = this.#sources.get(name) ?? [];
    this.#sources.set(name, sources);
    const order = sources.indexOf(source) + 1 || sources.push(source);
    return order > 1 ? `${name} #${order}` : name;
  }
}

/** The name given to a `memo` or `forwardRef`. In development React keeps that behind a getter of its own. */
function displayNameOf(fiber: Fiber): string | undefined {
  const memo = fiber.return?.tag === MEMO ? fiber.return.type : fiber.elementType;
  for (const wrapper of [memo, fiber.type]) {
    const name = typeof wrapper === 'object' && (wrapper as { displayName?: unknown }).displayName;
    if (name && typeof name === 'string') return name.slice(0, MAX_NAME_LENGTH);
  }
  return undefined;
}

function textAt(owner: object, key: string): string | undefined {
  const text = valueAt(owner, key);
  return text && typeof text === 'string' ? text.slice(0, MAX_NAME_LENGTH) : undefined;
}

/** Calls no getter. */
function valueAt(owner: unknown, key: string): unknown {
  return owner ? Object.getOwnPropertyDescriptor(owner, key)?.value : undefined;
}
