import { type ReactNode, use } from 'react';
import { reasonOf } from '../../model/reason-of.ts';
import { usePanelStore } from '../state/context.ts';
import { OpenSourceContext, type SourcePlace } from './open-source.ts';
import styles from './source-link.module.css';

interface Props {
  readonly place: { readonly [Key in keyof SourcePlace]?: SourcePlace[Key] | undefined };
  /** A grid is one stop for the Tab key, so its links are none. */
  readonly isInGrid?: boolean;
}

/** `file:line`, as a link where the panel can open it. It loses its start where there is no room. */
export function SourceLink({ place: { file, line, column }, isInGrid }: Props): ReactNode {
  const store = usePanelStore();
  const openSource = use(OpenSourceContext);
  if (file === undefined) return null;
  const text = line === undefined ? file : `${file}:${line}`;
  const label = <bdi dir="ltr">{text}</bdi>;
  if (!openSource) {
    return (
      <span className={styles.place} title={text}>
        {label}
      </span>
    );
  }

  const open = async (): Promise<void> => {
    try {
      store.setState({ alert: undefined });
      await openSource({ file, line, column });
    } catch (error) {
      store.setState({ alert: `Cannot open ${text}: ${reasonOf(error)}.` });
    }
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: it leads elsewhere, but has no URL for an anchor
    <button type="button" role="link" className={styles.link} title={text} tabIndex={isInGrid ? -1 : 0} onClick={open}>
      {label}
    </button>
  );
}
