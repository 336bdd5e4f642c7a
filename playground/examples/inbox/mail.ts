export interface Mail {
  subject: string;
  body: string;
}

const TOPICS = ['Invoice', 'Launch', 'Roadmap', 'Outage', 'Lunch'];
const WORDS = `budget deadline review draft client server design
  meeting estimate release customer contract backlog`.split(/\s+/);

function writeBody(seed: number): string {
  const words: string[] = [];
  for (let n = seed; words.length < 900; n = (n * 75 + 74) % 65_537) {
    words.push(WORDS[n % WORDS.length] ?? '');
  }
  return words.join(' ');
}

export const inbox: Mail[] = Array.from({ length: 20 }, (_, i) => ({
  subject: `${TOPICS[i % TOPICS.length]} ${i + 1}`,
  body: writeBody(i),
}));

/** The three words that a text uses most. */
export function summarise(text: string): string {
  const words = text.split(' ');
  const uses = new Map<string, number>();
  for (const word of words) {
    let count = 0;
    for (const other of words) if (other === word) count++;
    uses.set(word, count);
  }
  const ranked = [...uses].sort((a, b) => b[1] - a[1]);
  return ranked
    .slice(0, 3)
    .map(([word]) => word)
    .join(', ');
}
