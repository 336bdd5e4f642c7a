import { hear } from 'json-tracer/internal/devtools/hear';
import type { ControlMessage } from 'json-tracer/internal/devtools/worker-handover';
import { listen, openBroadcast, openChannel, setTimer } from 'json-tracer/internal/platform/index';
import { GREETING } from 'json-tracer/internal/protocol/messages';
import type { Publish } from '../publish.ts';
import { ASKING, AWAITED, HANDOVER, MEETING, type UpdateNotice } from './words.ts';

/** A page answers as soon as its thread is free. An open BroadcastChannel costs it the back/forward cache. */
const ANSWER_MS = 20_000;

/** Seeks this worker's page. What is published before that is found waits in the port. */
export function seekPage(onUpdate: (keepsBaseline: boolean) => void): Publish {
  const { port1: home, port2: handed } = openChannel() as MessageChannel;
  hear<UpdateNotice>(home, ({ data }) => onUpdate(data.keepsBaseline));

  // Libraries that wrap a worker's messages replace it.
  const post = postMessage.bind(globalThis);
  const meeting = openBroadcast(MEETING) as BroadcastChannel;
  const cancelTimer = setTimer(() => meeting.close(), ANSWER_MS);
  listen<MessageEvent>(meeting, 'message', ({ data }) => {
    if (data !== AWAITED) return;
    cancelTimer();
    meeting.close();
    post({ [GREETING]: HANDOVER }, { transfer: [handed] });
  });
  meeting.postMessage(ASKING);

  // Not the SDK's `controlPortOf`, which replaces the worker's global `close`.
  return (source) => {
    const { port1: control, port2 } = openChannel() as MessageChannel;
    const stop = hear<ControlMessage>(
      control,
      ({ data, ports: [port] }) => data && port && source(port, data.originMs),
    );
    home.postMessage(null, [port2]);
    return () => {
      stop();
      control.postMessage(null);
    };
  };
}
