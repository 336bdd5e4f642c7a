import type { ComponentProps, ReactElement } from 'react';
import styles from './button.module.css';

interface ButtonProps extends ComponentProps<'button'> {
  readonly look?: 'primary' | 'outlined' | 'quiet';
}

export function Button({ look = 'quiet', ...rest }: ButtonProps): ReactElement {
  return <button type="button" className={styles.button} data-look={look} {...rest} />;
}
