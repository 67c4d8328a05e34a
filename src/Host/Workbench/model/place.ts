import { computed, signal } from '@preact/signals';
import { queryText } from './api';

const names = ['design', 'at', 'feature', 'merged', 'against', 'from', 'comment'] as const;

/**
 * All that the address says. `against` is a branch to compare with, and `from` a point on it. `comment` opens the
 * comments, and is empty or the id of one.
 */
export type Place = Partial<Record<(typeof names)[number], string>>;

function read(): Place {
  const query = new URLSearchParams(location.search);
  return Object.fromEntries(names.flatMap((name) => (query.has(name) ? [[name, query.get(name)]] : [])));
}

export const place = signal(read());

export const at = computed(() => place.value.at);

export const selection = computed(() => place.value.feature);

export const addressOf = (to: Place): string => `./${queryText(to).replace(/%40/g, '@')}`;

export const fullName = (design: string, branch: string): string =>
  branch === 'main' ? design : `${design}@${branch}`;

export function go(to: Place): void {
  history.pushState(null, '', addressOf(to));
  place.value = to;
}

let pending: number | undefined;

/** For steps too small for the back button. Browsers ration writes to the address, so in a burst only the last is made. */
export function adjust(change: Place): void {
  place.value = { ...place.peek(), ...change };
  const write = (): void => history.replaceState(null, '', addressOf(place.peek()));
  if (pending === undefined) write();
  clearTimeout(pending);
  pending = setTimeout(() => {
    pending = undefined;
    write();
  }, 150);
}

addEventListener('popstate', () => (place.value = read()));
