import { expect, test } from 'vitest';
import { liveTrace } from '../../testing/runners.ts';
import { treeOf } from '../live/create-trace.js';
import { replaceOnHotUpdate } from './replace-on-hot-update.js';
import { streamsOf } from './streams.js';

test('an update that disconnects its own old trace ends no namesake', async () => {
  const open = new Set();
  const connect = (label) => {
    const { trace } = liveTrace();
    const streams = streamsOf(treeOf(trace), trace.reset);
    replaceOnHotUpdate('list', streams);
    open.add(label);
    streams.onClose(() => open.delete(label));
    return streams.close;
  };
  const elsewhere = () => connect('other');
  const editedModule = (label) => connect(label);
  const applyPhase = (label) => editedModule(label);
  elsewhere();
  const disconnect = editedModule('first');
  await Promise.resolve();

  disconnect();
  applyPhase('second');
  expect([...open]).toEqual(['other', 'second']);
  await Promise.resolve();
  applyPhase('third');
  expect([...open]).toEqual(['other', 'third']);
});
