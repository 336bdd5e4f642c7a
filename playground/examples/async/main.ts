import { createTrace, type Dict, type Tracer } from 'json-tracer';
import { connectDevtools } from 'json-tracer/devtools';

interface Order {
  stock: Dict;
  price: Dict;
  pay: Dict;
}
type Orders = Record<string, Dict<Order>>;

const trace = createTrace<Orders>({ name: 'orders' });
connectDevtools(trace);

// Each call has its own tracer, so no `await` can mix them up.
async function order(tracer: Tracer<Dict<Order>>, declined: boolean) {
  await Promise.all([
    tracer.span('stock', () => request(300)),
    tracer.span('price', () => request(160)),
  ]);
  await tracer.span('pay', async () => {
    await request(400);
    if (declined) throw new Error('Card declined');
  });
}

const list = document.body.appendChild(document.createElement('ul'));

async function keepOrdering(channel: string, declineEvery: number) {
  const card = list.appendChild(document.createElement('li'));
  card.appendChild(document.createElement('h2')).append(channel);
  const status = card.appendChild(document.createElement('p'));
  for (let n = 1; ; n++) {
    status.textContent = `Placing order ${n}…`;
    try {
      await trace.tracer.span(channel, (t) =>
        order(t, n % declineEvery === 0),
      );
      status.textContent = `Order ${n} is paid`;
    } catch (error) {
      status.textContent = `Order ${n} failed`;
      console.warn(error);
    }
    await request(500);
  }
}

keepOrdering('web', 7);
keepOrdering('mobile', 2);
keepOrdering('kiosk', Infinity);

// Stands in for the network.
function request(ms: number) {
  const jitter = 0.5 + Math.random();
  return new Promise((resolve) => setTimeout(resolve, ms * jitter));
}
