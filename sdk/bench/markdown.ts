/** Three significant digits, with thousands marked. */
export function figure(n: number): string {
  return n.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

export function printTable(head: string[], rows: string[][]): void {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${lines.join('\n')}\n`);
}

/** A ratio of two times, its target, and whether it holds. */
export type Target = (oursNs: number, theirsNs: number) => string[];

export const atMost =
  (limit: number): Target =>
  (ours, theirs) => [
    `${(ours / theirs).toFixed(2)}× its time`,
    `≤ ${limit}×`,
    ours / theirs <= limit ? 'yes' : '**no**',
  ];

export const fasterBy =
  (factor: number): Target =>
  (ours, theirs) => [
    `${(theirs / ours).toFixed(1)}× faster`,
    `≥ ${factor}×`,
    theirs / ours >= factor ? 'yes' : '**no**',
  ];
