import { type ReactNode, useState } from 'react';
import { formatCount } from '../../model/views/format.ts';
import { brief, hasParts, keyText, partsOf, preview } from '../../model/views/preview.ts';
import styles from './kept-calls.module.css';
import { Value } from './value.tsx';

/** A value that a person wrote by hand can be of any size. The tree has the rest. */
const MAX_PARTS = 100;
const MAX_TEXT_LENGTH = 5000;

/** A longer string is cut until it is opened. */
const SHORT_TEXT_LENGTH = 80;

interface Props {
  readonly name: string;
  readonly value: unknown;
  /** Whether the name is our word, and not a key of the user's. */
  readonly isLabel?: boolean;
}

/** `name: value` on one line, which opens if there is more to see. */
export function NamedValue({ name, value, isLabel }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const isLongText = typeof value === 'string' && value.length > SHORT_TEXT_LENGTH;
  const line = (
    <>
      <span className={isLabel ? styles.label : styles.name}>{isLabel ? name : `${keyText(name)}:`}</span>{' '}
      <Value state={value} text={isLongText ? brief(value, SHORT_TEXT_LENGTH) : preview(value)} />
    </>
  );
  if (!isLongText && !hasParts(value)) return <p>{line}</p>;
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{line}</summary>
      {isOpen && <div className={styles.parts}>{isLongText ? <LongText text={value} /> : <Parts value={value} />}</div>}
    </details>
  );
}

function LongText({ text }: { text: string }): ReactNode {
  return (
    <p>
      <Value state={text} text={text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text} />
    </p>
  );
}

function Parts({ value }: { value: unknown }): ReactNode {
  const parts = partsOf(value);
  return (
    <>
      {parts.slice(0, MAX_PARTS).map(([key, part]) => (
        <NamedValue key={key} name={key} value={part} />
      ))}
      {parts.length > MAX_PARTS && <p className={styles.none}>and {formatCount(parts.length - MAX_PARTS)} more</p>}
    </>
  );
}
