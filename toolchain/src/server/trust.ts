// Who may do what. docs/trust.md says the same in prose.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import type { TracerServerOptions } from './options.ts';

/** Why a request is refused, in words that say what to do. */
export interface Refusal {
  readonly status: number;
  readonly reason: string;
}

/**
 * What a request asks to be. A `visitor` gets the panel's code, which holds nothing of the project. A `page` offers its
 * traces, and learns nothing of the others. A `reader` sees every page's traces, and may open the editor.
 */
export type Role = 'visitor' | 'page' | 'reader';

export const TOKEN_NEEDED = 'This needs the token. Use the whole address that the server printed, with its "?token=".';

const TOKEN_KEY = Symbol.for('json-tracer.token');

/** One for the process, so that an open tab outlasts a dev server that restarts in place. */
export function processToken(): string {
  const scope = globalThis as { [TOKEN_KEY]?: string };
  scope[TOKEN_KEY] ??= randomBytes(16).toString('hex');
  return scope[TOKEN_KEY];
}

export class Trust {
  readonly #options: TracerServerOptions;
  /** On a port of its own, no page has the server's origin, and only a tunnel or a proxy brings a stranger. */
  standsAlone = false;

  constructor(options: TracerServerOptions) {
    this.#options = options;
  }

  /** Undefined if `request` may have `role`. */
  async refusalOf(request: IncomingMessage, role: Role): Promise<Refusal | undefined> {
    const { origin } = request.headers;
    if (origin !== undefined && !parseOrigin(origin)) return forbidden(`The origin "${origin}" is not accepted.`);
    if (role === 'page' && hasToken(request)) return undefined;

    const host = hostOf(request);
    if (!host || !this.#allowsHost(host.hostname)) {
      return forbidden(
        `The host "${hostHeader(request)}" is not accepted. Use localhost, or allow it in the dev server.`,
      );
    }
    if (origin !== undefined && !(await this.#mayComeFrom(origin, request, role))) {
      const advice = role === 'page' ? " Allow it in the dev server's CORS rules, or give it the token." : '';
      return forbidden(`The origin "${origin}" is not accepted.${advice}`);
    }
    if (!this.#needsToken(request, role) || hasToken(request)) return undefined;
    return { status: 401, reason: TOKEN_NEEDED };
  }

  /** Whether a page of `origin` may use the server that `request` has reached. */
  async acceptsPageOf(origin: string, request: IncomingMessage): Promise<boolean> {
    const url = parseOrigin(origin);
    if (!url) return false;
    if (isSameHost(url, request)) return true;
    return (await this.#options.allowsOrigin?.(origin)) ?? isLocalName(url.hostname);
  }

  #allowsHost(hostname: string): boolean {
    // Only a name can be pointed at this computer by someone else.
    const isAddress = isIP(hostname.replace(/^\[|\]$/g, '')) !== 0;
    return isAddress || isLocalName(hostname) || this.#options.allowsHost?.(hostname) === true;
  }

  async #mayComeFrom(origin: string, request: IncomingMessage, role: Role): Promise<boolean> {
    if (isSameHost(new URL(origin), request)) return true;
    // A proxy that rewrites Host makes our own tab look like another origin.
    if (role === 'reader' && !hasToken(request)) return false;
    return this.acceptsPageOf(origin, request);
  }

  #needsToken(request: IncomingMessage, role: Role): boolean {
    if (role === 'visitor' || isLocal(request)) return false;
    // A page that the dev server gave to a phone has no token, and must have none.
    const isServedPage = role === 'page' && !this.standsAlone && request.headers.origin !== undefined;
    return !isServedPage;
  }
}

/** The address that was asked for. */
export function urlOf(request: IncomingMessage): URL {
  // Express and connect take the path of their mount point off `url`.
  const path = (request as { originalUrl?: string }).originalUrl ?? request.url ?? '';
  return new URL(`http://server/${path.replace(/^\//, '')}`);
}

/** The origin that was asked for, or undefined if the Host header is no host. */
export function hostOf(request: IncomingMessage): URL | undefined {
  const header = hostHeader(request);
  const origin = `${'encrypted' in request.socket ? 'https' : 'http'}://${header}`;
  return /^[\w.:[\]-]+$/.test(header) && URL.canParse(origin) ? new URL(origin) : undefined;
}

function hostHeader({ headers }: IncomingMessage): string {
  return String(headers[':authority'] ?? headers.host ?? '');
}

function parseOrigin(origin: string): URL | undefined {
  const url = URL.canParse(origin) ? new URL(origin) : undefined;
  return url?.host ? url : undefined;
}

function isSameHost(origin: URL, request: IncomingMessage): boolean {
  // Not the scheme, which a proxy that ends TLS changes.
  return origin.host === hostHeader(request).toLowerCase();
}

function isLocal(request: IncomingMessage): boolean {
  const isForwarded = Object.keys(request.headers).some((name) => /^(forwarded$|x-forwarded-|x-real-ip$)/.test(name));
  const isLoopback = /^(::1$|(::ffff:)?127\.)/.test(request.socket.remoteAddress ?? '');
  return !isForwarded && isLoopback && isLocalName(hostOf(request)?.hostname ?? '');
}

function isLocalName(hostname: string): boolean {
  return /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

function hasToken(request: IncomingMessage): boolean {
  const given = Buffer.from(urlOf(request).searchParams.get('token') ?? '');
  const token = Buffer.from(processToken());
  return given.length === token.length && timingSafeEqual(given, token);
}

function forbidden(reason: string): Refusal {
  return { status: 403, reason };
}
