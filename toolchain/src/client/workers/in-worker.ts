import { listen, openBroadcast, openChannel, setTimer } from 'json-tracer/internal/platform/index';
import { GREETING } from 'json-tracer/internal/protocol/messages';
import type { Publish } from '../publish.ts';
import { ASKING, AWAITED, HANDOVER, MEETING, type StreamRequest, type UpdateNotice } from './words.ts';

/** A page answers as soon as its thread is free. An open BroadcastChannel costs it the back/forward cache. */
const ANSWER_MS = 20_000;

/** Seeks this worker's page. What is published before that is found waits in the port. */
export function seekPage(onUpdate: (keepsBaseline: boolean) => void): Publish {
  const { port1: home, port2: handed } = openChannel() as MessageChannel;
  listen<MessageEvent<UpdateNotice>>(home, 'message', ({ data }) => onUpdate(data.keepsBaseline));
  home.start();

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

  return (source) => {
    const { port1: control, port2 } = openChannel() as MessageChannel;
    const stop = listen<MessageEvent<StreamRequest>>(control, 'message', ({ data, ports: [port] }) => {
      if (port) source(port, data.originMs);
    });
    control.start();
    home.postMessage(null, [port2]);
    return () => {
      stop();
      control.postMessage(null);
    };
  };
}
