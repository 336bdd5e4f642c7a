// About how many bytes things take in OTLP's JSON, the largest of its encodings. The figures err on the high side.
import type { Attributes, Span } from '@opentelemetry/api';
import { stringify } from '../platform/index.js';

/** A span's ids, times, status and empty lists. */
const SPAN_BYTES = 350;

/** `{"key":"","value":{"stringValue":}},` */
const ATTRIBUTE_BYTES = 36;

/** A number's times, value and the names of its two attributes. */
const POINT_BYTES = 260;

/** What a histogram's point has besides: its bounds, counts and figures. */
const BUCKETS_BYTES = 330;

/** A histogram, and the count, sum and errors beside it. */
const POINTS_PER_DISTRIBUTION = 4;

/** The descriptions of the instruments, and the counts of what was dropped. */
const INSTRUMENTS_BYTES = 2500;

/** What surrounds the spans or metrics of a request, but for the resource's attributes. */
const ENVELOPE_BYTES = 300;

/** The spans of OpenTelemetry's SDK can be read, with all that the app's processors have added. */
interface ReadableSpan {
  readonly attributes?: Attributes;
  readonly resource?: { readonly attributes?: Attributes };
}

/** `attributes` are those that it was started with. A span that was not sampled takes nothing. */
export function spanBytes(span: Span, name: string, attributes: Attributes): number {
  if (!span.isRecording()) return 0;
  return SPAN_BYTES + jsonBytes(name) + attributeBytes((span as ReadableSpan).attributes ?? attributes);
}

/** What a request from the provider of `span` takes when it is empty. */
export function envelopeBytes(span: Span): number {
  return ENVELOPE_BYTES + attributeBytes((span as ReadableSpan).resource?.attributes ?? {});
}

/** The metrics for the numbers and distributions at these paths. */
export function metricBytes(traceName: string, numbers: Iterable<string>, distributions: Iterable<string>): number {
  const pointBytes = (path: string): number => POINT_BYTES + jsonBytes(traceName) + jsonBytes(path);
  let bytes = INSTRUMENTS_BYTES;
  for (const path of numbers) bytes += pointBytes(path);
  for (const path of distributions) bytes += POINTS_PER_DISTRIBUTION * pointBytes(path) + BUCKETS_BYTES;
  return bytes;
}

function attributeBytes(attributes: Attributes): number {
  let bytes = 0;
  for (const [key, value] of Object.entries(attributes)) {
    // Each item of a list is wrapped as a value is.
    const wrappers = Array.isArray(value) ? value.length + 1 : 1;
    bytes += wrappers * ATTRIBUTE_BYTES + jsonBytes(key) + jsonBytes(value ?? '');
  }
  return bytes;
}

/** In UTF-8 no unit of a string takes more than three bytes. */
function jsonBytes(value: unknown): number {
  const text = stringify(value);
  return text.length + 2 * text.replace(/[ -~]+/g, '').length;
}
