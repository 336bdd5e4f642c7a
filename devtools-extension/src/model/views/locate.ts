import { ABSENT, DICT, type Field, type State } from '../history/field.ts';
import { keysOf } from '../paths.ts';
import { partsOf } from './preview.ts';

/** What a row's id names at one moment: a field, or a part of that field's value. */
export interface Located {
  readonly field: Field;
  readonly state: State;
  readonly isPart: boolean;
}

export function locate(root: Field, id: string, moment: number): Located | undefined {
  let field = root;
  let state: State = DICT;
  let isPart = false;
  for (const key of keysOf(id)) {
    if (!isPart && (state === DICT || state === ABSENT)) {
      const child: Field | undefined = field.children?.get(key);
      if (!child) return undefined;
      field = child;
      state = child.stateAt(moment);
    } else {
      isPart = true;
      const part = partsOf(state).find(([partKey]) => partKey === key);
      state = part ? part[1] : ABSENT;
    }
  }
  return { field, state, isPart };
}
