import { Ban } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { clearConsole, type Line, useConsole } from '../state/console.ts';
import { Button } from './button.tsx';
import styles from './console-pane.module.css';
import pane from './pane.module.css';
import { PlaceLink } from './place-link.tsx';

const ConsoleLine = memo(function ConsoleLine({ line }: { readonly line: Line }): ReactElement {
  return (
    <li data-level={line.level}>
      <PlaceLink place={line.place} />
      {line.text}
    </li>
  );
});

export function ConsolePane(): ReactElement {
  const lines = useConsole((state) => state.lines);
  return (
    <section className={pane.pane} aria-label="Console">
      <div className={pane.bar}>
        <h2>Console</h2>
        <Button
          aria-label="Clear the console"
          title="Clear the console"
          disabled={!lines.length}
          onClick={clearConsole}
        >
          <Ban />
        </Button>
      </div>
      <div className={styles.log} role="log">
        {lines.length ? (
          <ol>
            {lines.map((line) => (
              <ConsoleLine key={line.id} line={line} />
            ))}
          </ol>
        ) : (
          <p>Logs and errors show here.</p>
        )}
      </div>
    </section>
  );
}
