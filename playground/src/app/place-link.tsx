import type { ReactElement } from 'react';
import type { Place } from '../compile/program.ts';
import { showPlace } from '../state/project.ts';
import styles from './place-link.module.css';

/** Takes the editor to a line. */
export function PlaceLink({ place }: { readonly place: Place | undefined }): ReactElement | null {
  if (!place) return null;
  return (
    <button type="button" className={styles.link} onClick={() => showPlace(place)}>
      {place.file}:{place.line}
    </button>
  );
}
