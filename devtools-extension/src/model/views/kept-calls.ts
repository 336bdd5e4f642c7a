import { isPathKey, isStarter } from 'json-tracer/internal/protocol/calls-tree';
import { type KeptCall, MAX_KEPT } from 'json-tracer/internal/spans/kept-call';
import { isPlain } from 'json-tracer/protocol';
import { DICT, type Field } from '../history/field.ts';

export interface Kept {
  readonly slowest: readonly KeptCall[];
  readonly failed: readonly KeptCall[];
}

/** The entry under `functions` of the function whose call path this is, in the tree of `auto:calls`. */
export function functionOf(path: Field): Field | undefined {
  if (!isPathKey(path.key) || isStarter(path.key)) return undefined;
  let top = path;
  while (top.parent?.parent) top = top.parent;
  return top.key === 'calls' ? top.parent?.children?.get('functions')?.children?.get(path.key) : undefined;
}

/** The calls that a dict keeps. For a call path they are those of its function, whoever the caller. */
export function keptCallsAt(dict: Field, moment: number): Kept {
  const owner = functionOf(dict) ?? dict;
  const listAt = (key: string): KeptCall[] => {
    const list = owner.stateAt(moment) === DICT ? owner.children?.get(key)?.valueAt(moment) : undefined;
    return Array.isArray(list) ? list.slice(0, MAX_KEPT).filter(isKeptCall) : [];
  };
  return { slowest: listAt('$slowest'), failed: listAt('$failed') };
}

/** A page or a file may hold anything under those keys. */
function isKeptCall(item: unknown): item is KeptCall {
  return isPlain(item) && typeof item.ms === 'number';
}
