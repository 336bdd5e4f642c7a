import { frameRuntime, workerRuntime } from 'virtual:runtimes';
import * as v from 'valibot';
import type { Program } from '../compile/program.ts';
import { Report, type Start, type Theme } from './messages.ts';
import styles from './preview.css?inline';

const LEFT = 'Stopped, because a link, a form or a script took the preview to another page.';

/** One run. */
interface Sandbox {
  setTheme(theme: Theme): void;
  /** Removes the frame, and with it every timer, listener and worker of the run. */
  close(): void;
}

interface SandboxOptions {
  readonly parent: HTMLElement;
  readonly program: Program;
  readonly theme: Theme;
  readonly onReport: (report: Report, port: MessagePort | undefined) => void;
}

/** Runs a program in a new frame that has no origin, and so no way to this page, its storage or its cookies. */
export function openSandbox({ parent, program, theme, onReport }: SandboxOptions): Sandbox {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data, ports }) => {
    if (v.is(Report, data)) onReport(data, ports[0]);
  };

  const frame = document.createElement('iframe');
  frame.title = 'Preview';
  frame.sandbox.add('allow-scripts', 'allow-forms');
  frame.srcdoc = `<!doctype html><html lang="en" style="color-scheme: ${theme}"><title>Preview</title>
<style>${styles}</style><script>${frameRuntime}</script><body>`;
  const start: Start = { program, workerRuntime };
  frame.onload = () => {
    frame.contentWindow?.postMessage(start, '*', [port2]);
    frame.onload = () => onReport({ type: 'halted', text: LEFT }, undefined);
  };
  parent.append(frame);

  return {
    setTheme: (next) => port1.postMessage(next),
    close() {
      port1.onmessage = null;
      port1.close();
      frame.remove();
    },
  };
}
