import { signal } from '@preact/signals';
import type { Conflict } from './types';

export type Query = Record<string, string | number | boolean | string[] | null | undefined>;

export interface Request {
  /** It needs no token, so a 401 says nothing about ours. */
  isAnonymous?: boolean;
  method?: string;
  query?: Query;
  body?: string | Blob;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** A request that the host turned down or, with status 0, never answered. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly conflicts: Conflict[] = [],
  ) {
    super(detail);
  }
}

const tokenKey = 'fh.token';

export const renewalKey = 'fh.renewal';

const longestQuery = 2000;

export const token = signal(localStorage.getItem(tokenKey));

/** Why the token was last dropped. */
export const dismissal = signal<string | null>(null);

/** What to try when the host turns a token down. It says whether there is a newer one. */
export const expiry: { renew?: (stale: string) => Promise<boolean> } = {};

/** `renewal` is what the issuer's sign-in keeps with the token. */
export function setToken(text: string | null, cause: string | null = null, renewal: string | null = null): void {
  const keep = (key: string, value: string | null): void =>
    value === null ? localStorage.removeItem(key) : localStorage.setItem(key, value);
  keep(tokenKey, text);
  keep(renewalKey, renewal);
  dismissal.value = cause;
  token.value = text;
}

export const causeOf = (fault: unknown): string => (fault instanceof Error ? fault.message : String(fault));

export const newKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) => word.toString(16)).join('-');

/** A browser takes . and .. for steps in a path, so these get a space in front, which no name has. */
const segment = (name: string): string => encodeURIComponent(name === '.' || name === '..' ? ` ${name}` : name);

/** A path under the API, with each value escaped. */
export const path = (parts: TemplateStringsArray, ...values: string[]): string =>
  String.raw(parts, ...values.map(segment));

export function queryText(query: Query): string {
  const pairs = Object.entries(query).flatMap(([name, given]) =>
    [given]
      .flat()
      .flatMap((value) => (value === null || value === undefined || value === false ? [] : [[name, String(value)]])),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs).toString()}` : '';
}

/** A query that is too long for an address goes into a form, and the body with it. */
function locate({ method = 'GET', query = {}, body, headers }: Request): { search: string; init: RequestInit } {
  const search = queryText(query);
  if (search.length <= longestQuery) return { search, init: { method, body, headers } };

  // As blobs, their line ends stay as they are.
  const form = new FormData();
  new URLSearchParams(search).forEach((value, name) => form.append(name, new Blob([value])));
  if (body !== undefined) form.append('body', new Blob([body]));
  const verb =
    method === 'GET'
      ? { method: 'POST', headers: { ...headers, 'X-HTTP-Method-Override': method } }
      : { method, headers };
  return { search: '?form', init: { ...verb, body: form } };
}

export async function send(route: string, request: Request = {}, mayRenew = true): Promise<Response> {
  const used = request.isAnonymous ? null : token.peek();
  const { search, init } = locate(request);
  const headers = new Headers(init.headers);
  headers.set('Authorization', `Bearer ${used ?? ''}`);
  const response = await fetch(`api/${route}${search}`, {
    ...init,
    headers,
    signal: request.signal,
    cache: 'no-store',
  }).catch(() => {
    throw new Refusal(0, 'The server cannot be reached.');
  });
  if (response.ok) return response;
  const problem = (await response.json().catch(() => ({}))) as { detail?: string; conflicts?: Conflict[] };
  const refusal = new Refusal(
    response.status,
    problem.detail ?? `The server answered ${response.status}.`,
    problem.conflicts,
  );
  if (refusal.status !== 401 || used === null) throw refusal;
  if (mayRenew && (await expiry.renew?.(used))) return send(route, request, false);
  if (used === token.peek()) setToken(null, refusal.message);
  throw refusal;
}

export async function ask<T>(route: string, request?: Request): Promise<T> {
  const response = await send(route, request);
  return response.json().catch(() => {
    throw new Refusal(0, 'The answer of the server broke off.');
  }) as Promise<T>;
}
