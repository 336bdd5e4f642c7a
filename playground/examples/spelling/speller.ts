const STARTS = ' un re pre over under mis out'.split(' ');
const STEMS = `paint trace count load print form pack read work play
  mark test sort fold turn call link lock rank view`.split(/\s+/);
const ENDS = ' s ed er ers ing ings able ably'.split(' ');

/** As if from a server. */
export async function loadWords(): Promise<string[]> {
  await new Promise((resolve) => setTimeout(resolve, 200));
  return STARTS.flatMap((start) =>
    STEMS.flatMap((stem) => ENDS.map((end) => start + stem + end)),
  );
}

/** The three of `words` that are nearest to `word`. */
export function suggest(word: string, words: string[]): string[] {
  if (/\d/.test(word)) throw new RangeError(`${word} is not a word`);
  return words
    .toSorted((a, b) => distance(word, a) - distance(word, b))
    .slice(0, 3);
}

/** How many letters must change to turn `from` into `to`. */
function distance(from: string, to: string): number {
  let above = [...Array(to.length + 1).keys()];
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const swap = (above[j] ?? 0) + (from[i] === to[j] ? 0 : 1);
      row.push(
        Math.min(swap, (above[j + 1] ?? 0) + 1, (row[j] ?? 0) + 1),
      );
    }
    above = row;
  }
  return above[to.length] ?? 0;
}
