import { Moon, Sun } from 'lucide-react';
import type { ReactElement } from 'react';
import { toggleTheme, useTheme } from '../state/theme.ts';
import { Button } from './button.tsx';
import styles from './header.module.css';
import logo from './logo.svg';
import { Share } from './share.tsx';
import { UseIt } from './use-it.tsx';

export function Header(): ReactElement {
  const isDark = useTheme() === 'dark';
  const themeLabel = `Switch to the ${isDark ? 'light' : 'dark'} theme`;
  return (
    <header className={styles.header}>
      <img src={logo} alt="" width={26} height={26} />
      <h1 className={styles.name}>json-tracer</h1>
      <p className={styles.tagline}>Find the slow code, see why it runs, and prove the fix.</p>
      <div className={styles.actions}>
        <Button aria-label={themeLabel} title={themeLabel} onClick={toggleTheme}>
          {isDark ? <Sun /> : <Moon />}
        </Button>
        <Share />
        <UseIt />
      </div>
    </header>
  );
}
