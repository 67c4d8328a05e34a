import { signal } from '@preact/signals';
import type { Conflict } from './types';

export type Query = Record<string, string | number | boolean | string[] | null | undefined>;

export interface Request {
  method?: string;
  query?: Query;
  body?: string | Blob;
  headers?: Record<string, string>;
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

export const token = signal(localStorage.getItem(tokenKey));

/** Why the token was last dropped. */
export const dismissal = signal<string | null>(null);

export function setToken(text: string | null, cause: string | null = null): void {
  if (text === null) localStorage.removeItem(tokenKey);
  else localStorage.setItem(tokenKey, text);
  dismissal.value = cause;
  token.value = text;
}

export const causeOf = (fault: unknown): string => (fault instanceof Error ? fault.message : String(fault));

export const newKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) => word.toString(16)).join('-');

/** A path under the API, with each value escaped. */
export const path = (parts: TemplateStringsArray, ...values: string[]): string =>
  String.raw(parts, ...values.map(encodeURIComponent));

export function queryText(query: Query): string {
  const pairs = Object.entries(query).flatMap(([name, given]) =>
    [given]
      .flat()
      .flatMap((value) => (value === null || value === undefined || value === false ? [] : [[name, String(value)]])),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs).toString()}` : '';
}

export async function send(route: string, { method, query, body, headers }: Request = {}): Promise<Response> {
  const used = token.peek();
  const response = await fetch(`api/${route}${queryText(query ?? {})}`, {
    method,
    body,
    cache: 'no-store',
    headers: { Authorization: `Bearer ${used ?? ''}`, ...headers },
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
  if (refusal.status === 401 && used === token.peek()) setToken(null, refusal.message);
  throw refusal;
}

export const ask = async <T>(route: string, request?: Request): Promise<T> =>
  (await send(route, request)).json() as Promise<T>;
