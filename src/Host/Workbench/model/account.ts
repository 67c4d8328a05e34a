import { effect, signal } from '@preact/signals';
import { ask, causeOf, token, setToken } from './api';

export interface Account {
  user: string;
  roles: string[];
  /** For the one who started the host. */
  local?: boolean;
}

const retryDelay = 2000;

export const account = signal<Account | null>(null);

/** Why it is not yet known whose the token is. */
export const accountFault = signal<string | null>(null);

function hasRole(roles: string[], design?: string): boolean {
  return (account.value?.roles ?? []).some((grant) => {
    const [, role, only] = /^([^:]*)(?::(.*))?$/.exec(grant)!;
    return roles.includes(role!) && (only === undefined || design === undefined || only === design);
  });
}

/** With no design: whether any at all may be edited. */
export const mayEdit = (design?: string): boolean => hasRole(['editor', 'admin'], design);

export const mayAdminister = (design?: string): boolean => account.value?.local === true || hasRole(['admin'], design);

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
  // The page stays as it is while a token is renewed.
  if (token.value === null) account.value = null;
  accountFault.value = null;
  if (token.value !== null) void identify(token.value);
});
