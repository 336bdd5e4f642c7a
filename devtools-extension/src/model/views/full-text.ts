import { ABSENT, DICT, type Field, type State } from '../history/field.ts';
import { brief, hasParts, isTiming, keyText, partsOf, preview } from './preview.ts';

/** A value over as many lines as it has parts, up to about `length` characters. A string alone is shown bare. */
export function fullText(state: State, field: Field, moment: number, length: number): { text: string; isCut: boolean } {
  if (typeof state === 'string') return { text: state.slice(0, length), isCut: state.length > length };
  let text = '';

  const add = (value: State, owner: Field, indent: string): void => {
    if (value !== DICT && !hasParts(value)) {
      text += typeof value === 'string' ? brief(value, length) : preview(value);
      return;
    }
    const name = brief(value);
    const isList = name.startsWith('Array(');
    text += isList ? '[' : name === '{…}' ? '{' : `${name} {`;
    for (const [key, part, partOwner] of entriesOf(value, owner, moment)) {
      if (text.length > length) return;
      text += `\n${indent}  ${isList ? '' : `${keyText(key)}: `}`;
      add(part, partOwner, `${indent}  `);
    }
    if (text.length <= length) text += `${text.endsWith('{') ? '' : `\n${indent}`}${isList ? ']' : '}'}`;
  };

  add(state, field, '');
  return { text, isCut: text.length > length };
}

function* entriesOf(state: State, field: Field, moment: number): Generator<[string, State, Field]> {
  for (const [key, part] of partsOf(state)) yield [key, part, field];
  if (state !== DICT) return;
  for (const child of field.children?.values() ?? []) {
    const childState = child.stateAt(moment);
    if (childState !== ABSENT && !isTiming(child, moment)) yield [child.key, childState, child];
  }
}
