import type { ReactNode } from 'react';
import type { Field, State } from '../../model/history/field.ts';
import { changeText } from '../../model/views/changes.ts';
import { toneOf } from '../../model/views/preview.ts';
import { withUnit } from '../../model/views/units.ts';
import styles from './value.module.css';

/** `text` in the colour of `state`'s type. */
export function Value({ state, text }: { state: State; text: string }): ReactNode {
  return <span className={styles[toneOf(state)]}>{text}</span>;
}

export function OldToNew({ field, before, after }: { field: Field; before: State; after: State }): ReactNode {
  const textOf = (state: State): string => withUnit(field, state) ?? changeText(state);
  return (
    <>
      <span className={styles.empty}>{textOf(before)} → </span>
      <Value state={after} text={textOf(after)} />
    </>
  );
}
