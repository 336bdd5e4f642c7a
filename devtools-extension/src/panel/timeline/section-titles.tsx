import type { ReactNode } from 'react';
import { keysOf } from '../../model/paths.ts';
import { keyText } from '../../model/views/preview.ts';
import { spanNameOf } from '../../model/views/span-name.ts';
import { sectionId, type TitleBand } from './bands.ts';
import { HEAD_HEIGHT, type Scene, topOf } from './scene.ts';
import styles from './timeline.module.css';

interface Props {
  readonly scene: Scene;
  onFold(id: string, isFolded: boolean): void;
}

/** The label over each section's lanes, which folds them. The one that has scrolled away stays at the top. */
export function SectionTitles({ scene, onFold }: Props): ReactNode {
  const titles = scene.bands.filter((band) => band.kind === 'title');
  return (
    <div className={styles.titles} style={{ top: HEAD_HEIGHT }}>
      {titles.map((band, index) => {
        const { trace, section, isFolded, height } = band;
        const next = titles[index + 1];
        const pushedTo = next ? topOf(scene, next) - height : Infinity;
        const top = Math.min(pushedTo, Math.max(HEAD_HEIGHT, topOf(scene, band))) - HEAD_HEIGHT;
        if (top <= -height || top > scene.height - HEAD_HEIGHT) return null;
        const id = sectionId(trace, section);
        return (
          <button
            key={id}
            type="button"
            aria-expanded={!isFolded}
            style={{ top }}
            onClick={() => onFold(id, !isFolded)}
          >
            {titleOf(band)}
            {scene.namesTraces && <span> {`${trace.model.name} · ${trace.where}`}</span>}
          </button>
        );
      })}
    </div>
  );
}

/** The dict that the spans are in. Those at the root of the tree go by their own names. */
function titleOf({ section: { dict, firstPaths, hasMorePaths } }: TitleBand): string {
  if (dict.parent) return keysOf(dict.id).map(keyText).join(' › ');
  return [...firstPaths.map((path) => keyText(spanNameOf(path))), ...(hasMorePaths ? ['…'] : [])].join(', ');
}
