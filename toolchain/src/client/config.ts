/** What a plugin tells the client. All of it is served to the page, so it must hold no secret. */
export interface ClientConfig {
  /** The server's address, such as `http://localhost:5173/__json-tracer/`. A production build has none. */
  readonly url?: string | undefined;
  /** For a build that is to have the button: the address under which it serves the files of `overlayFiles`. */
  readonly publicPath?: string | undefined;
  /** Whether to show the button. By default it shows where there is a `url`, unless a test drives the browser. */
  readonly overlay?: boolean | undefined;
  /** Whether an interaction is labelled with its control's text. By default it is, where there is a `url`. */
  readonly values?: boolean | undefined;
}
