// No line with a comment compiles, and the compiler's message for it holds that comment.
import { createTrace, type Dict, empty, fields, insert, type Tracer } from 'json-tracer';
import type { Search, Shop } from './shop.js';

declare const t: Tracer<Dict<Shop>>;
declare const noDict: Tracer<Search>;
declare const wide: Tracer<Dict<Record<`field${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7}`, 1>>>;
const bare = createTrace({ name: 'bare' }).tracer;

bare.count('x'); // no field 'x' is declared: use createTrace<Fields>, Dict<Fields> or Untyped
bare.zoom('x'); // no field 'x' is declared
t.set('usr', 'Ada'); // no field 'usr' is declared in this namespace
t.remove('usr'); // no field 'usr' is declared
wide.set('usr', 1); // no field 'usr' is declared
t.count('user'); // the field 'user' is not declared as a number
t.push('user', 'A'); // the field 'user' is not declared as a list
t.observe('visits', 1); // the field 'visits' is not declared as a Distribution
t.zoom('rich'); // the field 'rich' is not declared as a Dict
t.span('parse', () => {}); // no field 'parse' is declared
t.start('visits'); // the field 'visits' is not declared as a Dict
t.observe('$time', 1); // the field '$time' is reserved for spans
t.count(String(1)); // a key that is any string needs a Dict<Record<string,
noDict.count('requests'); // the key 'requests' needs a Dict
t.set('anything', () => 1); // a function, symbol or promise cannot be stored
insert(empty(), 'x', 1); // no field 'x' is declared
fields<Shop>().access('callback'); // the field 'callback' holds a function
