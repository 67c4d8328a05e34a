const amounts = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const smallAmounts = new Intl.NumberFormat('en', { maximumSignificantDigits: 4 });
const times = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export const amount = (value: number): string => (Math.abs(value) < 10 ? smallAmounts : amounts).format(value);

export const count = (value: number, noun: string): string =>
  `${amounts.format(value)} ${noun}${value === 1 ? '' : 's'}`;

export const when = (time: string): string => times.format(new Date(time));

export const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `boreRadius` becomes "Bore radius". */
export const label = (name: string): string => sentence(name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));

export function brief(value: unknown): string {
  const text =
    value === null || value === undefined ? 'not set' : typeof value === 'string' ? value : JSON.stringify(value);
  return text.length > 160 ? `${text.slice(0, 160)}…` : text;
}

export const freedomInWords = (degrees: number): string =>
  degrees === 0 ? 'Fully constrained' : `${count(degrees, 'degree')} of freedom`;
