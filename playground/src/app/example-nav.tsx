import type { ReactElement } from 'react';
import { EXAMPLES } from '../examples.ts';
import { useProject } from '../state/project.ts';
import { exampleAddress } from '../state/route.ts';
import styles from './example-nav.module.css';

function reveal(link: HTMLAnchorElement | null): void {
  const list = link?.closest('nav');
  if (link && list) list.scrollLeft = link.offsetLeft - (list.clientWidth - link.offsetWidth) / 2;
}

export function ExampleNav(): ReactElement {
  const current = useProject(({ project, file }) => file && project.id);
  return (
    <nav className={styles.nav} aria-label="Examples">
      {EXAMPLES.map(({ id, label }, index) => (
        <a
          key={id}
          ref={id === current ? reveal : undefined}
          href={exampleAddress(id)}
          aria-current={id === current ? 'page' : undefined}
        >
          <span aria-hidden>{index + 1}</span>
          {label}
        </a>
      ))}
    </nav>
  );
}
