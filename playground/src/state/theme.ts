import { create } from 'zustand';
import { loadPreferences, savePreferences } from '../keep/preferences.ts';
import type { Theme } from '../sandbox/messages.ts';

const system = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (system.matches ? 'dark' : 'light');

function chosenTheme(): Theme {
  const { theme } = loadPreferences();
  return theme === 'system' ? systemTheme() : theme;
}

export const useTheme = create<Theme>(chosenTheme);

function show(theme: Theme): void {
  document.documentElement.style.colorScheme = theme;
  useTheme.setState(theme);
}

/** Switches between light and dark. Coming back to the system's theme means following it again. */
export function toggleTheme(): void {
  const theme = useTheme.getState() === 'dark' ? 'light' : 'dark';
  savePreferences({ theme: theme === systemTheme() ? 'system' : theme });
  show(theme);
}

system.addEventListener('change', () => show(chosenTheme()));
show(chosenTheme());
