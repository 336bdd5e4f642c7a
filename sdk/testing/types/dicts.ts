// Each line that must not compile stands beside a twin that must, so that it cannot fail for some other reason.
import {
  assign,
  compose,
  type Dict,
  empty,
  equals,
  fields,
  insert,
  type Lens,
  lookup,
  over,
  quantile,
  remove,
  show,
  toJSON,
} from 'json-tracer';
import { exactly } from './exactly.js';
import type { Search, Shop } from './shop.js';

const shop = insert(empty<Shop>(), 'user', 'Ada');
exactly<Dict<Shop>>()(shop, true);
exactly<string | undefined>()(lookup(shop, 'user'), true);
exactly<Dict<Shop>>()(remove(shop, 'user'), true);
exactly<string>()(show(shop) + JSON.stringify(toJSON(shop)), true);
// @ts-expect-error unknown key
insert(shop, 'usr', 'Ada');
// @ts-expect-error wrong type
insert(shop, 'user', 1);
// @ts-expect-error unknown key
lookup(shop, 'usr');
// @ts-expect-error unknown key
remove(shop, 'usr');
// @ts-expect-error immutable
shop.user = 'Grace';

insert(shop, 'anything', { list: [1] });
// @ts-expect-error a function, however deep
insert(shop, 'anything', { list: [() => 1] });

insert(shop, 'search', empty());
insert(shop, 'search', empty<Search>());
// @ts-expect-error another namespace
insert(shop, 'search', empty<Shop>());
equals(shop, empty());
// @ts-expect-error another namespace
equals(shop, empty<Search>());

const time = shop.search?.parse?.$time;
exactly<number | undefined>()(time && quantile(time, 0.95) + time.self + time.errors, true);

const { access, accessOr } = fields<Shop>();
const requests = compose(accessOr('search', empty()), fields<Search>().accessOr('requests', 0));
exactly<Lens<Dict<Shop>, number>>()(requests, true);
exactly<Lens<Dict<Shop>, string | undefined>>()(access('user'), true);
exactly<Dict<Shop>>()(over(requests, (n) => n + 1)(assign(access('user'), undefined)(shop)), true);
// @ts-expect-error unknown key
access('usr');
// @ts-expect-error wrong type
accessOr('user', 0);
// @ts-expect-error wrong type
assign(requests, 'many');
// @ts-expect-error wrong type
over(requests, String);
// @ts-expect-error the lenses do not meet
compose(accessOr('search', empty()), access('user'));
// @ts-expect-error a field declared as a function
access('callback');
