import type { Dict, Distribution } from 'json-tracer';

export interface Shop {
  user: string;
  visits: number;
  state: 'open' | 'closed';
  grade: 1 | 2;
  pair: [number, string];
  log: { text: string }[];
  search: Dict<Search>;
  byUrl: Dict<Record<string, Dict<Search>>>;
  rich: { id: bigint; at: Date; tags: Set<string>; sizes: Map<string, number>; url: { toJSON(): string } };
  anything: unknown;
  things: unknown[];
  callback: () => void;
  pending: { result: Promise<number> };
}

export interface Search {
  requests: number;
  results: Distribution;
  parse: Dict;
}
