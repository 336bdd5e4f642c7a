/** The newest this many are remembered. */
const MAX_TEXTS = 100;
/** Something shorter is in too many labels by chance. */
const MIN_LENGTH = 3;

const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** What the user has typed, so that it stays out of the labels of controls that repeat it: a suggestion, a new to-do. */
export class TypedTexts {
  #texts: string[] = [];
  #lastField: WeakRef<Element> | undefined;

  /** Call it at each `input` event of an editable element. */
  note(field: Element, inputType: string | undefined): void {
    const isInput = field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement;
    const text = tidy(isInput ? field.value : (field.textContent ?? ''));
    const last = this.#lastField?.deref() === field ? this.#texts.at(-1) : undefined;
    const isSameText = last !== undefined && (text.startsWith(last) || inputType?.startsWith('delete'));
    if (isSameText) this.#texts.pop();
    this.#texts = [...this.#texts, text].slice(-MAX_TEXTS);
    this.#lastField = new WeakRef(field);
  }

  /** `label` with `…` for each of them. Whole words only: "Sea" is not in "Search". */
  hideIn(label: string): string {
    return this.#texts.filter((text) => text.length >= MIN_LENGTH).reduceRight(withoutWords, label);
  }
}

export function tidy(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

function withoutWords(label: string, words: string): string {
  return label.replaceAll(words, (_, at: number) => {
    const neighbours = label.charAt(at - 1) + label.charAt(at + words.length);
    return WORD_CHARACTER.test(neighbours) ? words : '…';
  });
}
