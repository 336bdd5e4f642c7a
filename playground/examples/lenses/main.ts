import { createTrace, type Dict, empty, insert } from 'json-tracer';
import { assign, compose, fields, over, show } from 'json-tracer';
import { connectDevtools } from 'json-tracer/devtools';

interface Player {
  name: string;
  health: number;
  bag: Dict<{ potions: number }>;
}

// Dicts are immutable, and every field is optional.
const initial = insert(empty<Player>(), 'name', 'Knight');
const trace = createTrace<Player>({ name: 'player', initial });
const { tracer } = trace;
connectDevtools(trace);

// Uncomment a line to see what the compiler makes of it.
// tracer.set('helth', 100);
// tracer.set('health', 'full');
// tracer.count('name');

// A lens reads and replaces one part of a whole. With `accessOr`, an
// absent field reads as the fallback, and writing that removes it.
const health = fields<Player>().accessOr('health', 0);
const bag = fields<Player>().accessOr('bag', empty());
const potions = compose(
  bag,
  fields<{ potions: number }>().accessOr('potions', 0),
);

tracer.update(assign(health, 70));
tracer.update(assign(potions, 2));

// Every other tracer method means some `update`.
button('Take a hit', () => tracer.zoom(health).update((n) => n - 15));
button('Find a potion', () => tracer.update(over(potions, (n) => n + 1)));
button('Drink a potion', () => {
  tracer.update((player) => {
    if (potions.get(player) === 0) return player;
    return potions.set(health.set(player, 100), potions.get(player) - 1);
  });
});

console.log('initial is still', show(initial));

const json = document.body.appendChild(document.createElement('pre'));
json.append(show(trace.snapshot()));
trace.subscribe(() => json.replaceChildren(show(trace.snapshot())));

function button(textContent: string, onclick: () => void) {
  const element = document.createElement('button');
  document.body.append(Object.assign(element, { textContent, onclick }));
}
