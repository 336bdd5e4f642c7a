/** Three significant digits, with thousands marked. */
export function figure(n: number): string {
  return n.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

export function printTable(head: string[], rows: string[][]): void {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${lines.join('\n')}\n`);
}

/** Puts the ratio of two times into words. */
export type Ratio = (oursNs: number, theirsNs: number) => string;

export const ofItsTime: Ratio = (ours, theirs) => `${(ours / theirs).toFixed(2)}× its time`;

export const faster: Ratio = (ours, theirs) => `${(theirs / ours).toFixed(1)}× faster`;
