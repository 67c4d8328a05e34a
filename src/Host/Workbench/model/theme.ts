import { computed, effect, signal } from '@preact/signals';

const key = 'fh.theme',
  system = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = signal(system.matches),
  chosen = signal(localStorage.getItem(key));

export const isDark = computed(() => (chosen.value === null ? systemIsDark.value : chosen.value === 'dark'));

/** A choice that agrees with the system is not kept, so the page follows the system again. */
export function toggleTheme(): void {
  chosen.value = isDark.value !== systemIsDark.value ? null : isDark.value ? 'light' : 'dark';
  if (chosen.value === null) localStorage.removeItem(key);
  else localStorage.setItem(key, chosen.value);
}

/** The same for a person on every screen, dark enough for white letters, and far from the blue of one's own selection. */
export function colourOf(user: string): string {
  const colours = ['#b4338f', '#b8560f', '#1d7d4f', '#7a45c9', '#c2334d', '#7a6a00'];
  return colours[[...user].reduce((hash, letter) => (hash * 31 + letter.codePointAt(0)!) % 65521, 0) % colours.length]!;
}

system.addEventListener('change', () => (systemIsDark.value = system.matches));
effect(() => {
  document.documentElement.style.colorScheme = isDark.value ? 'dark' : 'light';
});
