import { effect, signal } from '@preact/signals';
import { ask, causeOf, dismissal, expiry, newKey, Refusal, renewalKey, setToken, token } from './api';

/** The host's client at its OpenID Connect issuer. Without a portal it has none. */
export interface Issuer {
  portal?: string;
  client: string;
  scope: string;
}

/** What this tab remembers while the person is at the issuer. */
interface Departure {
  state: string;
  verifier: string;
  search: string;
}

/** All tabs share it, since a refresh token may be good for one use only. */
interface Renewal {
  token: string;
  refresh: string;
  due: number | null;
}

const route = 'workbench/sign-in',
  departureKey = 'fh.departure';

// A token is renewed after this share of its life.
const ripeness = 0.75,
  retryDelay = 5000,
  longestTimer = 2 ** 30;

export const isReturning = signal(false);

export const loadIssuer = (): Promise<Issuer> => ask(route);

const redirect = (): string => location.origin + location.pathname;

const read = <T>(storage: Storage, key: string): T | null => JSON.parse(storage.getItem(key) ?? 'null') as T | null;

const base64Url = (bytes: Uint8Array): string =>
  btoa(String.fromCharCode(...bytes))
    .replace(/\+/g, '-')
    .replace(/\//g, '_')
    .replace(/=/g, '');

/** Sends the person to the issuer, for an authorization code with PKCE. */
export async function depart({ portal, client, scope }: Issuer): Promise<void> {
  if (!isSecureContext) throw new Error('a browser signs in only on a page that is served over https');
  const verifier = base64Url(crypto.getRandomValues(new Uint8Array(32))),
    state = newKey();
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(verifier));
  const query = {
    response_type: 'code',
    client_id: client,
    redirect_uri: redirect(),
    scope,
    state,
    code_challenge: base64Url(new Uint8Array(digest)),
    code_challenge_method: 'S256',
  };
  const address = new URL(portal!);
  for (const [name, value] of Object.entries(query)) address.searchParams.set(name, value);
  sessionStorage.setItem(
    departureKey,
    JSON.stringify({ state, verifier, search: location.search } satisfies Departure),
  );
  location.assign(address);
}

async function redeem(
  proof: { code: string; verifier: string; redirect: string } | { refresh: string },
): Promise<void> {
  const issued = await ask<{ token: string; refresh?: string; seconds?: number }>(route, {
    method: 'POST',
    body: JSON.stringify(proof),
    isAnonymous: true,
  });

  // Whoever has signed out meanwhile stays so.
  if ('refresh' in proof && localStorage.getItem(renewalKey) === null) return;
  const refresh = issued.refresh ?? ('refresh' in proof ? proof.refresh : undefined),
    due = issued.seconds === undefined ? null : Date.now() + 1000 * ripeness * issued.seconds;
  const renewal = refresh === undefined ? null : ({ token: issued.token, refresh, due } satisfies Renewal);
  setToken(issued.token, null, renewal && JSON.stringify(renewal));
}

/** Says whether there is a newer token now. It fails only if the host or the issuer does. */
async function renew(stale: string): Promise<boolean> {
  if (localStorage.getItem(renewalKey) === null) return false;
  return navigator.locks.request(renewalKey, async () => {
    const renewal = read<Renewal>(localStorage, renewalKey);
    try {
      if (renewal?.token === stale) await redeem({ refresh: renewal.refresh });
      else if (renewal) token.value = renewal.token;
    } catch (fault) {
      if (!(fault instanceof Refusal) || fault.status !== 401) throw fault;
      localStorage.removeItem(renewalKey);
    }
    return token.peek() !== null && token.peek() !== stale;
  });
}

/** Takes the issuer's answer out of the address, and puts back the place that the person left. */
async function arrive(): Promise<void> {
  const answer = new URLSearchParams(location.search),
    departure = read<Departure>(sessionStorage, departureKey),
    code = answer.get('code');
  if (!answer.has('state') || (code === null && !answer.has('error'))) return;
  sessionStorage.removeItem(departureKey);
  history.replaceState(null, '', location.pathname + (departure?.search ?? ''));
  dispatchEvent(new PopStateEvent('popstate'));
  isReturning.value = true;
  try {
    if (departure?.state !== answer.get('state')) throw new Error('that sign-in was not started in this tab');
    if (code === null)
      throw new Error(`the issuer has refused the sign-in: ${answer.get('error_description') ?? answer.get('error')}`);
    await redeem({ code, verifier: departure.verifier, redirect: redirect() });
  } catch (fault) {
    dismissal.value = causeOf(fault);
  }
  isReturning.value = false;
}

expiry.renew = renew;
void arrive();
effect(() => {
  const held = token.value,
    due = read<Renewal>(localStorage, renewalKey)?.due;
  if (held === null || typeof due !== 'number') return undefined;
  const tryRenewal = (): void =>
    void renew(held).catch(() => token.peek() === held && (timer = setTimeout(tryRenewal, retryDelay)));
  let timer = setTimeout(tryRenewal, Math.min(due - Date.now(), longestTimer));
  return () => clearTimeout(timer);
});
