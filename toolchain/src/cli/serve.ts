import { createTracerServer } from '../server/index.ts';
import { type Command, portOf } from './command.ts';

export const serve: Command = {
  summary: 'Serve the panel for programs that call connectRemote, on 127.0.0.1',
  operands: [],
  flags: ['port'],
  async run(_, flags) {
    const server = createTracerServer({ root: process.cwd(), log: console.error });
    const origin = await server.listen(flags.port === undefined ? undefined : portOf(flags), { keepsAlive: true });
    const text = `${server.addressAt(origin)}

Open that address, and connect a trace from this computer with:

  import { connectRemote } from 'json-tracer/remote';
  connectRemote(trace, '${origin}');

From anywhere else, give connectRemote an address with the token. Press Ctrl+C to stop.`;
    return { text };
  },
};
