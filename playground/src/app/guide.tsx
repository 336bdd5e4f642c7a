import { ArrowRight, ChevronDown } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { EXAMPLES, type Example } from '../examples.ts';
import { loadPreferences, savePreferences } from '../keep/preferences.ts';
import { isExample, useProject } from '../state/project.ts';
import { exampleAddress } from '../state/route.ts';
import styles from './guide.module.css';

/** Text with `code` in backticks and *names of controls* in asterisks. */
function format(text: string): ReactNode[] {
  return [...text.matchAll(/`(.+?)`|\*(.+?)\*|[^`*]+/g)].map(({ 0: plain, 1: code, 2: control, index }) => {
    if (code) return <code key={index}>{code}</code>;
    return control ? <b key={index}>{control}</b> : plain;
  });
}

function Lesson({ example }: { readonly example: Example }): ReactElement {
  const [isOpen, setOpen] = useState(() => loadPreferences().showsGuide);
  const next = EXAMPLES[EXAMPLES.indexOf(example) + 1];

  function toggle(): void {
    savePreferences({ showsGuide: !isOpen });
    setOpen(!isOpen);
  }

  return (
    <>
      <h2>
        <button type="button" aria-expanded={isOpen} onClick={toggle}>
          {example.title}
          <ChevronDown size={16} />
        </button>
      </h2>
      {next && (
        <a href={exampleAddress(next.id)}>
          Next
          <ArrowRight size={14} />
        </a>
      )}
      {isOpen && (
        <>
          <p>{format(example.look)}</p>
          <p className={styles.try}>
            <strong>Try</strong>
            <span>{format(example.try)}</span>
          </p>
        </>
      )}
    </>
  );
}

export function Guide(): ReactElement {
  const project = useProject((state) => state.project);
  return (
    <section className={styles.guide} aria-label="Guide">
      {isExample(project) ? (
        <Lesson example={project} />
      ) : (
        <>
          <h2>Shared code</h2>
          <p>
            This code came from a link, and runs only when you say so. It runs in a sandbox that cannot reach this page
            or your saved edits, but it can use the network.
          </p>
        </>
      )}
    </section>
  );
}
