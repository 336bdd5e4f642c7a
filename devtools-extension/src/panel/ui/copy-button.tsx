import { type ReactNode, useState } from 'react';
import { Button, type ButtonProps } from './button.tsx';

const CONFIRM_MS = 1200;

/** Says "Copied" for a moment once `copy` has succeeded. */
export function CopyButton({ copy, label, ...props }: ButtonProps & { copy(): Promise<boolean> }): ReactNode {
  const [isCopied, setCopied] = useState(false);
  const onClick = async (): Promise<void> => {
    setCopied(await copy());
    setTimeout(() => setCopied(false), CONFIRM_MS);
  };
  return <Button {...props} aria-label={label} label={isCopied ? 'Copied ✓' : label} onClick={onClick} />;
}
