// Chrome's Performance panel knows its own events by their names alone, whatever their category. Given one of those
// names with other arguments, it fails to load the file. A test compares this list with the panel's engine.
import { keysOf } from '../paths.ts';

const CHROME_NAMES = `
  AbortPostTaskCallback ActivateLayerTree Animation AnimationFrame AsyncTask AuctionWorkletDoneWithProcess
  AuctionWorkletRunningInProcess BeginCommitCompositorFrame BeginFrame BeginMainThreadFrame BeginRemoteFontLoad
  BlinkGC.AtomicPhase CancelAnimationFrame CancelIdleCallback Commit CommitLoad CompositeLayers ComputeIntersections
  ConsoleTime CppGC.IncrementalSweep CpuProfile DOMStats DoDecrypt DoDecryptReply DoDigest DoDigestReply DoEncrypt
  DoEncryptReply DoSign DoSignReply DoVerify DoVerifyReply DrawFrame DroppedFrame EmbedderCallback EvaluateScript
  EventDispatch EventTiming FireAnimationFrame FireIdleCallback FrameCommittedInBrowser FrameStartedLoading
  FunctionCall GCEvent GPUTask HandlePostMessage HitTest ImageDecodeTask ImageUploadTask InteractiveTime
  InvalidateLayout JSSample JitCodeAdded JitCodeMoved LargeScriptCatchup Layerize Layout LayoutImageUnsized
  LayoutInvalidationTracking LayoutShift LazyPixelRef LinkPreconnect MajorGC MarkDOMContent MarkLoad MetaCharsetCheck
  MinorGC ModuleEvaluated NeedsBeginFrameChanged Paint PaintImage PaintSetup ParseAuthorStyleSheet ParseHTML
  ParseMetaViewport PipelineReporter PrePaint PreloadRenderBlockingStatusChange Profile ProfileCall ProfileChunk
  Program RasterTask Rasterize RemoteFontLoaded RequestAnimationFrame RequestIdleCallback RequestMainThreadFrame
  ResourceChangePriority ResourceFinish ResourceMarkAsCached ResourceReceiveResponse ResourceReceivedData
  ResourceSendRequest ResourceWillSendRequest RunMicrotasks RunPostTaskCallback RunTask SchedulePostMessage
  SchedulePostTaskCallback ScheduleStyleInvalidationTracking ScheduleStyleRecalculation Screenshot ScriptCatchup
  ScrollLayer SelectorStats SetLayerTreeId SoftNavigationStart StubScriptCatchup StyleInvalidatorInvalidationTracking
  StyleRecalcInvalidationTracking SyntheticLayoutShift SyntheticLayoutShiftCluster SyntheticNetworkRequest
  SyntheticSoftFirstContentfulPaint SyntheticWebSocketConnection TimeStamp TimerFire TimerInstall TimerRemove
  TracingSessionIdForWorker TracingStartedInBrowser TracingStartedInPage UpdateCounters UpdateLayer UpdateLayerTree
  UpdateLayoutTree UserTiming V8Sample WebSocketCreate WebSocketDestroy WebSocketReceive
  WebSocketReceiveHandshakeResponse WebSocketSend WebSocketSendHandshakeRequest XHRLoad XHRReadyStateChange domLoading
  firstContentfulPaint firstPaint navigationStart process_name thread_name`;

const TAKEN = new Set(CHROME_NAMES.trim().split(/\s+/));

/** A field's path as the name of an event. One that Chrome uses is spelt with brackets: `["Paint"]`. */
export function eventName({ id, label }: { readonly id: string; readonly label: string }): string {
  // The panel also looks names up in plain objects.
  const isTaken = TAKEN.has(label) || /^v8\./i.test(label) || label in Object.prototype;
  return isTaken
    ? keysOf(id)
        .map((key) => `[${JSON.stringify(key)}]`)
        .join('')
    : label;
}
