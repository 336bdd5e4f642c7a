import { type ReactNode, useMemo, useState } from 'react';
import { plural } from '../../model/views/format.ts';
import { fullText } from '../../model/views/full-text.ts';
import type { Located } from '../../model/views/locate.ts';
import { Button } from '../ui/button.tsx';
import { Value } from '../ui/value.tsx';
import styles from './side.module.css';

const FIRST_LENGTH = 1000;

export function FullValue({ found: { field, state }, moment }: { found: Located; moment: number }): ReactNode {
  const [length, setLength] = useState(FIRST_LENGTH);
  const settled = Math.min(moment, field.touched);
  const { text, isCut } = useMemo(() => fullText(state, field, settled, length), [state, field, settled, length]);
  return (
    <>
      <h3>Value {typeof state === 'string' && <span>{plural(state.length, 'character')}</span>}</h3>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <pre className={styles.text} tabIndex={0}>
        <Value state={state} text={isCut ? `${text}…` : text} />
      </pre>
      {isCut && <Button isOutlined label="Show more" onClick={() => setLength(length * 10)} />}
    </>
  );
}
