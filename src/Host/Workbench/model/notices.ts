import { signal } from '@preact/signals';
import { causeOf } from './api';

export interface Notice {
  tone: 'done' | 'warning' | 'refusal';
  text: string;
}

const mostShown = 4,
  shownFor = 5000;

export const notices = signal<Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((other) => other !== notice);
}

/** A warning stays until it is dismissed. */
export function tell(tone: Notice['tone'], text: string): void {
  const notice = { tone, text };
  notices.value = [...notices.peek().filter((other) => other.text !== text), notice].slice(-mostShown);
  if (tone !== 'warning') setTimeout(() => dismiss(notice), tone === 'done' ? shownFor : 2 * shownFor);
}

export function warnOf(warnings: string[] | undefined): void {
  if (warnings?.length) tell('warning', warnings.join('\n'));
}

/** Takes the lines that no longer hold out of the warnings. */
export function withdraw(isOutdated: (line: string) => boolean): void {
  const all = notices.peek();
  const isStale = ({ tone, text }: Notice): boolean => tone === 'warning' && text.split('\n').some(isOutdated);
  if (!all.some(isStale)) return;
  notices.value = all.flatMap((notice) => {
    if (!isStale(notice)) return [notice];
    const lines = notice.text.split('\n').filter((line) => !isOutdated(line));
    return lines.length > 0 ? [{ ...notice, text: lines.join('\n') }] : [];
  });
}

/** For work that has no form in which to show its refusal. */
export function attempt(work: Promise<unknown>): void {
  work.catch((fault: unknown) => tell('refusal', causeOf(fault)));
}
