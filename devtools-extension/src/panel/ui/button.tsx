import type { ComponentProps, ReactNode } from 'react';
import styles from './button.module.css';
import { Icon, type IconName } from './icon.tsx';

export interface ButtonProps extends ComponentProps<'button'> {
  readonly label: string;
  /** Shown in place of the label, which becomes the tooltip. */
  readonly icon?: IconName;
  readonly isOutlined?: boolean;
}

export function Button({ label, icon, isOutlined, className = '', ...props }: ButtonProps): ReactNode {
  const look = icon ? styles.icon : isOutlined ? styles.outlined : '';
  const name = icon && { 'aria-label': label, title: label };
  return (
    <button type="button" className={`${styles.button} ${look} ${className}`} {...name} {...props}>
      {icon ? <Icon name={icon} /> : label}
    </button>
  );
}
