import { loadWords, suggest } from './speller.ts';

async function check(word: string) {
  const words = await loadWords();
  try {
    output.textContent = suggest(word, words).join(', ');
  } catch (error) {
    output.textContent = String(error);
  }
}

const input = document.createElement('input');
const output = document.createElement('h2');
Object.assign(input, { type: 'text', ariaLabel: 'Word' });
input.value = 'unpaintible';
input.oninput = () => check(input.value);
document.body.append(input, output);
check(input.value);
