export interface TracerServerOptions {
  /** The folder from which the traces' file names count. */
  readonly root: string;
  /** More folders whose files the editor may open, such as a monorepo's root. */
  readonly folders?: readonly string[] | undefined;
  /** Whether the server may be asked for by this name. `localhost` and IP addresses always may. */
  readonly allowsHost?: ((hostname: string) => boolean) | undefined;
  /** Whether a page of this other origin may offer its traces. By default, those of this computer may. */
  readonly allowsOrigin?: ((origin: string) => boolean | Promise<boolean>) | undefined;
  /** Prints a line for the developer. */
  readonly log?: ((message: string) => void) | undefined;
}
