import { create } from 'zustand';

/** A message across the top of the page. It stays until it is dismissed or another example opens. */
interface Notice {
  readonly tone: 'info' | 'error';
  readonly text: string;
  readonly action?: { readonly label: string; readonly perform: () => void };
}

export const useNotice = create<{ notice?: Notice | undefined }>(() => ({}));

export function setNotice(notice: Notice | undefined): void {
  useNotice.setState({ notice });
}
