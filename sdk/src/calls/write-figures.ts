// Each timed call writes its `$time` as it ends. All other figures reach the tree here, when somebody reads it.
import type { Path } from './call-paths.js';
import type { FunctionRecord, Tally } from './function-record.js';
import type { Recorder } from './recorder.js';

export function writeFigures(recorder: Recorder): void {
  const { writer, paths, ran } = recorder;
  recorder.previews.make();
  const functions = writer.zoom('functions');
  for (const record of ran) {
    const tally = record.tally as Tally;
    if (record.calls !== tally.writtenCalls || tally.kept.hasNews)
      writeFunction(functions.zoom(record.id), record, tally);
  }
  for (const path of paths.takeChanged()) writePath(path);
  if (paths.pathlessCalls) writer.set('pathlessCalls', paths.pathlessCalls);
}

function writeFunction(writer: Recorder['writer'], { calls, source }: FunctionRecord, tally: Tally): void {
  const { kept, throttle } = tally;
  if (!tally.writtenCalls) {
    writer.set('name', source.name);
    writer.set('file', source.file);
    if (source.line) writer.set('line', source.line);
    if (source.line) writer.set('column', source.column);
  }
  tally.writtenCalls = calls;
  writer.set('calls', calls);
  if (throttle.isOn) writer.set('throttled', true);
  else writer.remove('throttled');

  if (!kept.hasNews) return;
  kept.hasNews = false;
  writer.set(
    '$slowest',
    kept.slowest.map(({ shown }) => shown),
  );
  if (kept.failed.length)
    writer.set(
      '$failed',
      kept.failed.map(({ shown }) => shown),
    );
}

function writePath({ writer, selfMs, totalMs, waitingMs, open, foldedFrom }: Path): void {
  // With our cost taken out, calls that are all shorter than the clock's tick can add up to less than nothing.
  writer.set('selfMs', Math.max(0, selfMs));
  writer.set('totalMs', Math.max(0, totalMs));
  if (waitingMs > 0) writer.set('waitingMs', waitingMs);
  if (open > 0) writer.set('open', open);
  else writer.remove('open');
  for (const [{ id }, calls] of foldedFrom ?? []) writer.zoom('foldedFrom').set(id, calls);
}
