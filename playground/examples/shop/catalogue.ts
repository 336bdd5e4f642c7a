export interface Product {
  name: string;
  price: number;
  reviews: number[];
}

const finishes = ['Oak', 'Walnut', 'Brass', 'Slate', 'Cork', 'Copper'];
const things = ['lamp', 'tray', 'stool', 'clock', 'vase'];

export const products: Product[] = things.flatMap((thing, i) =>
  finishes.map((finish, j) => ({
    name: `${finish} ${thing}`,
    price: 18 + ((i * 23 + j * 7) % 60),
    reviews: Array.from({ length: 10_000 }, (_, n) => {
      return 4 + Math.sin(n * n) + Math.sin(i + j * 5) * 0.8;
    }),
  })),
);

// The median review: cheap enough once, but not on every keystroke.
export function rating({ reviews }: Product): string {
  const sorted = [...reviews].sort((a, b) => a - b);
  return (sorted[sorted.length >> 1] ?? 0).toFixed(1);
}
