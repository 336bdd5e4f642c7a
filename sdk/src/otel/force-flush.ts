/** The SDK's providers can flush, though the API's types do not say so. The global one wraps the real one. */
interface Flushable {
  forceFlush?(): Promise<void>;
  getDelegate?(): Flushable;
}

/** Asks a provider to export what it holds. Never rejects: a collector that is down is no error of the page's. */
export async function forceFlush(provider: object | undefined): Promise<void> {
  const given: Flushable | undefined = provider;
  try {
    await (given?.getDelegate?.() ?? given)?.forceFlush?.();
  } catch {
    // The provider has told OpenTelemetry's own error handler.
  }
}
