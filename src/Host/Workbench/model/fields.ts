/** The fields of each kind of feature, from the design file's schema, and their values as the texts of a form. */

import { ask } from './api';
import type { Pickable } from './picks';

interface Schema {
  $ref?: string;
  $defs?: Record<string, Schema>;
  type?: string | string[];
  enum?: string[];
  pattern?: string;
  propertyNames?: Schema;
  description?: string;
  default?: unknown;
  minItems?: number;
  maxItems?: number;
  items?: Schema;
  required?: string[];
  properties?: Record<string, Schema>;
  allOf?: Schema[];
  oneOf?: Schema[];
  anyOf?: Schema[];
}

/** One input of a field. A vector has one for each axis, and an object one for each name. */
export interface Part {
  label: string;
  isNumber: boolean;
  usual: string;
}

export interface Field {
  name: string;
  /** A mixed field takes one number or two. */
  shape: 'single' | 'vector' | 'record' | 'json' | 'mixed';
  parts: Part[];
  choices?: string[];
  isFlag: boolean;
  isRequired: boolean;
  hint: string;
  /** The fields that stand in for it, as `upTo` does for `height`. */
  rivals: string[];
  /** Set if it names things that can be picked. */
  refers?: { to: Pickable; holds: 'one' | 'list' | 'table' };
  /** Set if it is a list of points or, with `areInLoops`, of lists of them. Only the `least` first columns are needed. */
  points?: { columns: number; least: number; areInLoops: boolean };
}

export type Entries = [name: string, json: string][];

export type Kinds = ReadonlyMap<string, Field[]>;

const notEdited = ['kind', 'cancelled', 'failed', 'features'];

const isNumeric = (schema?: Schema): boolean => Array.isArray(schema?.type);

const entityFields = ['regions', 'overlap', 'pathOf', 'axis'];

function pickableOf(schema?: Schema): Pickable | undefined {
  if (schema?.pattern !== undefined) return schema.pattern.includes('/.+') ? 'face' : 'feature';
  return schema?.maxItems === 2 && pickableOf(schema.items) === 'face' ? 'edge' : undefined;
}

function refersOf(name: string, schema: Schema): Field['refers'] {
  if (name === 'id' || name === 'line') return undefined;
  if (entityFields.includes(name)) return { to: 'entity', holds: schema.items ? 'list' : 'one' };
  if (name === 'between') return { to: 'face', holds: 'list' };
  const ways = { one: schema, list: schema.items, table: schema.propertyNames };
  return (['one', 'list', 'table'] as const).flatMap((holds) => {
    const to = pickableOf(ways[holds]);
    return to ? [{ to, holds }] : [];
  })[0];
}

function pointsOf({ items }: Schema): Field['points'] {
  const areInLoops = !isNumeric(items?.items),
    point = areInLoops ? items?.items : items;
  return point?.maxItems !== undefined && isNumeric(point.items)
    ? { columns: point.maxItems, least: point.minItems ?? point.maxItems, areInLoops }
    : undefined;
}

function fieldOf(name: string, schema: Schema, { required = [], allOf = [] }: Schema): Field {
  const usual = (value: unknown): string => (typeof value === 'string' ? value : (JSON.stringify(value) ?? ''));
  const isFlag = schema.type === 'boolean';
  const common = {
    name,
    isRequired: required.includes(name),
    rivals: allOf
      .map((choice) => choice.oneOf?.flatMap((one) => one.required ?? []) ?? [])
      .flatMap((names) => (names.includes(name) ? names.filter((other) => other !== name) : [])),
    isFlag,
    hint: schema.description ?? '',
    choices: schema.enum,
    refers: refersOf(name, schema),
    points: pointsOf(schema),
  };
  if (isNumeric(schema.items) && schema.maxItems !== undefined && schema.minItems === schema.maxItems) {
    const defaults = (schema.default ?? []) as number[];
    const parts = [...'xyz'.slice(0, schema.maxItems)].map((label, i) => ({
      label,
      isNumber: true,
      usual: usual(defaults[i]),
    }));
    return { ...common, shape: 'vector', parts };
  }
  if (
    schema.properties &&
    Object.values(schema.properties).every((part) => isNumeric(part) || part.type === 'string')
  ) {
    const parts = Object.entries(schema.properties).map(([label, part]) => ({
      label,
      isNumber: isNumeric(part),
      usual: '',
    }));
    return { ...common, shape: 'record', parts };
  }
  if (schema.anyOf !== undefined) {
    const parts = ['first', 'second'].map((label) => ({ label, isNumber: true, usual: '' }));
    return { ...common, shape: 'mixed', parts };
  }
  const shape = schema.type === 'array' || schema.type === 'object' ? 'json' : 'single';
  return { ...common, shape, parts: [{ label: name, isNumber: isNumeric(schema), usual: usual(schema.default) }] };
}

export async function loadKinds(): Promise<Kinds> {
  const definitions = (await ask<Schema>('schema')).$defs!;
  return new Map(
    definitions.feature!.properties!.kind!.enum!.map((kind) => {
      const owner = definitions[kind]!;
      return [
        kind,
        Object.entries(owner.properties ?? {})
          .filter(([name, schema]) => !notEdited.includes(name) && schema.enum?.length !== 1)
          .map(([name, schema]) => fieldOf(name, schema.$ref ? definitions[name]! : schema, owner)),
      ];
    }),
  );
}

/** Reads JSON with each number left as its digits, since a double would round them. */
export function parseExactly(json: string): unknown {
  return JSON.parse(
    json.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (word) => (word.startsWith('"') ? word : `"${word}"`)),
  );
}

/** A number as people type it becomes one as JSON has it. Anything else is a formula. */
export function numberJson(text: string): string {
  const [, sign, whole, fraction, exponent] =
    /^([+-]?)(?=\.?\d)0*(\d*)\.?(\d*)([eE][+-]?\d+)?$/.exec(text.trim()) ?? [];
  return sign === undefined
    ? JSON.stringify(text.trim())
    : `${sign === '-' ? '-' : ''}${whole || '0'}${fraction ? `.${fraction}` : ''}${exponent ?? ''}`;
}

/** Lists of numbers, to any depth, that are held as they were typed. */
export function numbersJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(numbersJson).join(',')}]`;
  return typeof value === 'string' ? numberJson(value.trim() || '0') : JSON.stringify(value);
}

export function textsOf(field: Field, json: string | null | undefined): string[] {
  if (json === undefined || json === null) return field.parts.map(() => '');
  if (field.shape === 'json') return [json];
  const value = parseExactly(json);
  if (Array.isArray(value)) return value as string[];
  if (field.shape === 'mixed') return [String(value), ''];
  return field.shape === 'record'
    ? field.parts.map((part) => (value as Record<string, string>)[part.label] ?? '')
    : [String(value)];
}

/** `null` stands for the default. Throws if a text that must be JSON is not. */
export function jsonOf(field: Field, texts: string[]): string {
  if (texts.every((text) => text.trim() === '')) return 'null';
  const values = field.parts.map((part, i) => {
    const text = texts[i]!.trim();
    return part.isNumber ? numberJson(text || part.usual || '0') : field.isFlag ? text : JSON.stringify(text);
  });
  switch (field.shape) {
    case 'mixed':
      return texts[1]!.trim() === '' ? values[0]! : `[${values.join(',')}]`;
    case 'json':
      JSON.parse(texts[0]!);
      return field.points ? numbersJson(parseExactly(texts[0]!)) : texts[0]!;
    case 'vector':
      return `[${values.join(',')}]`;
    case 'record':
      return objectJson(field.parts.flatMap((part, i) => (texts[i]!.trim() === '' ? [] : [[part.label, values[i]!]])));
    case 'single':
      return values[0]!;
  }
}

export const objectJson = (entries: Entries): string =>
  `{${entries.map(([name, json]) => `${JSON.stringify(name)}:${json}`).join(',')}}`;

/** Puts each line of a refusal at the field that it names first, or else at the only one that was changed, or else under ''. */
export function faultsByField(refusal: string, names: string[], changed: string[]): Record<string, string> {
  const faults: Record<string, string> = {};
  for (const line of refusal.split('\n')) {
    const cause = line.replace(/^(the feature: |feature '.*?': |a feature of kind \w+: )+/, '');
    const words = cause.replace(/'.*?'|".*?"/g, '').match(/\w+/g) ?? [];
    const named = names.find((name) => name === words[0]) ?? words.find((word) => changed.includes(word));
    const field = named ?? (changed.length === 1 ? changed[0]! : '');
    faults[field] = faults[field] ? `${faults[field]}\n${cause}` : cause;
  }
  return faults;
}
