// Random programs for the transform. Each function notes who called it, and may call only those after it, or itself
// while fuel lasts. Half of the programs have no semicolons.

type Kind = 'plain' | 'async' | 'generator' | 'asyncGenerator';
const KINDS: Kind[] = ['plain', 'plain', 'async', 'async', 'generator', 'asyncGenerator'];
const FUNCTIONS = 7;

export function program(draw: (below: number) => number) {
  const pick = (choices) => choices[draw(choices.length)];
  const kinds = Array.from({ length: FUNCTIONS }, (_, index) => (index ? pick(KINDS) : 'async'));
  const end = pick([';\n', '\n']);
  let serial = 0;

  function define(index: number) {
    const name = `f${index}`;
    const kind = kinds[index];
    const [isAsync, isGenerator] = [/async/.test(kind), /enerator/.test(kind)];

    const call = (wanted?: RegExp) => {
      const callees = kinds.flatMap((other, at) => (at >= index && (!wanted || wanted.test(other)) ? [at] : []));
      if (!callees.length) return '[1, 2]';
      const callee = `f${pick(callees)}`;
      return `go(fuel() ? ${callee}(note('${name}', '${callee}'), ${draw(3)}) : [])`;
    };

    const expression = (depth: number) => {
      const inner = () => (depth ? expression(depth - 1) : `${draw(9)}`);
      const choices = [
        () => 'n',
        () => 'n++',
        () => call(),
        () => call(/plain/),
        () => `log((${inner()}, ${inner()}))`,
        () => `log(${inner()})`,
        () => `go(${inner()}) ? ${inner()} : ${inner()}`,
        () => 'log(from)',
        () => `go(${inner()}).missing.field`,
      ];
      const pauses = [
        ...(isAsync ? [() => `await ${call()}`, () => `await (${inner()})`, () => `await later(${draw(4)})`] : []),
        ...(isAsync ? [() => `go(await Promise.all([${call(/async$/)}, ${call(/async$/)}]))`, () => 'await n++'] : []),
        ...(isAsync ? [() => 'await refuse()', () => 'go(0) || (await self)()', () => `go(0) || (await 1).a.b()`] : []),
        ...(isGenerator
          ? [() => `yield ${inner()}`, () => 'yield', () => `yield* ${call(isAsync ? /enerator/ : /^gen/)}`]
          : []),
      ];
      return pick([...choices, ...pauses])();
    };

    const block = (depth: number, labels: string[]) =>
      `{${Array.from({ length: draw(4) }, () => statement(depth, labels)).join('')}}`;

    const statement = (depth: number, labels: string[]) => {
      const label = `l${serial++}`;
      const inner = () => block(depth - 1, labels);
      const loop = (head) => `${label}: for ${head} ${pick([block, statement])(depth - 1, [...labels, label])}`;
      const caught = () =>
        pick([`catch (e) { log(e); ${inner()} }`, `catch ${inner()}`, `catch ({ message }) { log(message) }`]);
      const simple = [
        () => expression(2) + end,
        () => `log(${expression(2)})${end}`,
        () => `var v = ${expression(1)}${end}`,
        () => `if (coin()) return ${expression(1)}${end}`,
        () => `if (coin()) return${end}else log('else')${end}`,
        () => `if (coin() && coin()) throw new Error(show(${expression(1)}))${end}`,
        () => `{ ${pick(['n++', 'await n++'.slice(isAsync ? 0 : 6)])}\n[1].forEach(log) }`,
        () => (labels.length ? `if (coin()) ${pick(['break', 'continue'])} ${pick(labels)}${end}` : ';'),
      ];
      const nested = [
        () => `try ${inner()} ${caught()}`,
        () => `try ${inner()} finally ${inner()}`,
        () => `try ${inner()} ${caught()} finally ${inner()}`,
        () => loop('(let i = 0; i < 2; i++)'),
        () => loop(`(const item of ${call(/^gen/)})`),
        ...(isAsync
          ? [() => loop(`await (const item of ${call(/enerator/)})`), () => loop('await (const item of pair)')]
          : []),
      ];
      return pick(depth > 0 ? [...simple, ...nested, ...nested] : simple)();
    };

    const [async, star] = [isAsync ? 'async ' : '', isGenerator ? '*' : ''];
    const parameters = pick(['from, n', 'from, n,', 'from, n = 1', 'from, n, { o } = {}']);
    const hoisted = pick([
      '',
      '',
      `log(typeof h); var h = 1; function h() {} log(h);`,
      'function h() {} function h(a) {} log(h.length);',
    ]);
    const body = `{${hoisted}${Array.from({ length: 2 + draw(3) }, () => statement(2, [])).join('')}}`;
    const forms = [
      `${async}function${star} ${name}(${parameters}) ${body}`,
      `const ${name} = ${async}function${star} (${parameters}) ${body};`,
      `const { ${name} } = { ${async}${star}${name}(${parameters}) ${body} };`,
      ...(isGenerator ? [] : [`const ${name} = ${async}(${parameters}) => ${body};`]),
      ...(isGenerator ? [] : [`const ${name} = ${async}(${parameters}) /* => */ => (${expression(2)});`]),
    ];
    return `${pick(forms)}\nlog(${name}.name + ${name}.length);`;
  }

  const definitions = kinds.map((_, index) => define(index)).join('\n');
  return `${definitions}\nconst main = [f0];`;
}

/** The globals of a program, and what it has done. */
export function world() {
  const events = [];
  /** How often each function called each other one. */
  const callers = {};
  let [fuelLeft, coins] = [60, 1];
  const show = (value) => (value instanceof Error ? `${value}` : typeof value === 'object' ? typeof value : `${value}`);
  const scope = {
    show,
    log: (value) => events.push(show(value)),
    // A rejection that the program drops must not fail the test run.
    go: (value) => {
      if (value instanceof Promise) value.catch(() => events.push('rejected'));
      return value;
    },
    note: (caller, callee) => {
      callers[callee] ??= {};
      callers[callee][caller] = (callers[callee][caller] ?? 0) + 1;
      return caller;
    },
    fuel: () => fuelLeft-- > 0,
    coin: () => Math.imul(coins++, 0x9e3779b1) < 0,
    later: async (ticks) => {
      for (let tick = 0; tick < ticks; tick++) await null;
    },
    refuse: () => Promise.reject(new Error('refused')),
    self() {
      events.push(`this is ${this}`);
    },
    pair: [1, Promise.resolve(2)],
  };
  return { scope, events, callers };
}
