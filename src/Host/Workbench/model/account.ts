import { effect, signal } from '@preact/signals';
import { ask, causeOf, token, setToken } from './api';

export interface Account {
  user: string;
  roles: string[];
}

const retryDelay = 2000;

export const account = signal<Account | null>(null);

/** Why it is not yet known whose the token is. */
export const accountFault = signal<string | null>(null);

/** With no design: whether any at all may be edited. */
export function mayEdit(design?: string): boolean {
  return (account.value?.roles ?? []).some((grant) => {
    const [, role, only] = /^([^:]*)(?::(.*))?$/.exec(grant)!;
    return role !== 'viewer' && (only === undefined || design === undefined || only === design);
  });
}

function takeTokenFromLink(): void {
  const given = new URLSearchParams(location.hash.slice(1)).get('token');
  if (given === null) return;
  history.replaceState(null, '', location.pathname + location.search);
  setToken(given);
}

async function identify(given: string): Promise<void> {
  try {
    const found = await ask<Account>('me');
    if (token.peek() === given) account.value = found;
  } catch (fault) {
    if (token.peek() !== given) return;
    accountFault.value = causeOf(fault);
    setTimeout(() => void identify(given), retryDelay);
  }
}

takeTokenFromLink();
addEventListener('hashchange', takeTokenFromLink);
effect(() => {
  account.value = null;
  accountFault.value = null;
  if (token.value !== null) void identify(token.value);
});
