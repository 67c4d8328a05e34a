/** The fields that name faces, edges, features or entities, and how a pick changes their text. */

import { type Field, numberJson, objectJson, parseExactly } from './fields';
import { type FacePair, isEdgeNamed, type Mark } from './picks';

export type Reference = string | FacePair;

/** One of those in a field. In a table, such as a shell's `overrides`, it has a number. */
export interface Item {
  reference: Reference;
  number?: string;
}

const isText = (value: unknown): value is string => typeof value === 'string';

const isPair = (value: unknown): value is FacePair => Array.isArray(value) && value.length === 2 && value.every(isText);

const isSame = (one: Reference, other: Reference): boolean =>
  isText(one) || isText(other) ? one === other : isEdgeNamed(one, other) && isEdgeNamed(other, one);

/** Null if the text, which may have been typed, is not what the field takes. */
export function itemsOf({ refers }: Field, text: string): Item[] | null {
  if (!refers || text.trim() === '') return [];
  if (refers.holds === 'one' && refers.to !== 'edge') return [{ reference: text.trim() }];
  let value: unknown;
  try {
    value = parseExactly(text);
  } catch {
    return null;
  }
  if (refers.holds === 'table') {
    const entries = Object.entries((value ?? {}) as Record<string, unknown>);
    const isTable = !Array.isArray(value) && typeof value === 'object' && entries.every(([, size]) => isText(size));
    return isTable ? entries.map(([reference, number]) => ({ reference, number: number as string })) : null;
  }
  const list = refers.holds === 'one' ? [value] : value;
  const fits = Array.isArray(list) && list.every((item) => (refers.to === 'edge' ? isPair(item) : isText(item)));
  return fits ? (list as Reference[]).map((reference) => ({ reference })) : null;
}

export function textOf({ refers }: Field, items: Item[]): string {
  const last = items.at(-1)?.reference;
  if (last === undefined) return '';
  if (refers?.holds === 'one') return isText(last) ? last : JSON.stringify(last);
  return refers?.holds === 'table'
    ? objectJson(items.map(({ reference, number = '1' }) => [String(reference), JSON.stringify(number)]))
    : JSON.stringify(items.map((item) => item.reference));
}

/** A table keeps its numbers as they are typed. This gives the JSON to send. */
export const tableJson = (items: Item[]): string =>
  objectJson(items.map(({ reference, number = '' }) => [String(reference), numberJson(number)]));

/** Adds what was picked or, if a list has all of it already, takes it out. */
export function withPicked(field: Field, text: string, picked: Reference[]): string {
  const items = itemsOf(field, text) ?? [];
  const fresh = picked.filter((one) => !items.some(({ reference }) => isSame(reference, one)));
  if (fresh.length > 0 || field.refers?.holds === 'one')
    return textOf(field, [...items, ...fresh.map((reference) => ({ reference }))]);
  const kept = items.filter(({ reference }) => !picked.some((one) => isSame(reference, one)));
  return textOf(field, kept);
}

export function marksOf({ refers }: Field, { reference }: Item): Mark[] {
  if (!isText(reference)) return [{ edge: reference }];
  if (refers?.to === 'face') return [{ face: reference }];
  return refers?.to === 'feature' ? [{ feature: reference }] : [];
}
