import type { ReactNode } from 'react';
import type { State } from '../../model/history/field.ts';
import { changeText } from '../../model/views/changes.ts';
import { toneOf } from '../../model/views/preview.ts';
import styles from './value.module.css';

/** `text` in the colour of `state`'s type. */
export function Value({ state, text }: { state: State; text: string }): ReactNode {
  return <span className={styles[toneOf(state)]}>{text}</span>;
}

export function OldToNew({ before, after }: { before: State; after: State }): ReactNode {
  return (
    <>
      <span className={styles.empty}>{changeText(before)} → </span>
      <Value state={after} text={changeText(after)} />
    </>
  );
}
