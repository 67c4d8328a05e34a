/** A sketch's entities and constraints while it is edited, from and to the fields of the feature. */

import { type Entries, numberJson, numbersJson, objectJson, parseExactly } from '../fields';
import type { FacePair } from '../picks';
import type { EntityPlace, Pair, SolvedSketch } from '../types';

export interface Entity extends EntityPlace {
  id: string;
  kind: string;
  construction?: boolean;
  edge?: FacePair;
  /** It follows the part or another sketch, or is the origin or an axis, so it cannot be dragged. */
  isOutside?: boolean;
  /** Of an ellipse or a spline, as it was last solved. */
  course?: Pair[];
  /** Its entries in the design, with each number as its digits. */
  stored?: Record<string, unknown>;
}

export interface Constraint {
  id: string;
  kind: string;
  of: string[];
  /** As it was typed. A dimension without one only reports. */
  value?: string;
}

export interface Drawing {
  entities: Entity[];
  constraints: Constraint[];
}

const placeNames = ['at', 'centre', 'major', 'from', 'to', 'points', 'radius', 'minorRadius'] as const;

const otherNumbers = ['degree', 'knots', 'weights'];

/** Those that every sketch has. */
export const frameEntities: Entity[] = [
  { id: 'origin', kind: 'point', at: [0, 0], isOutside: true },
  { id: 'x', kind: 'line', from: [0, 0], to: [1, 0], isOutside: true },
  { id: 'y', kind: 'line', from: [0, 0], to: [0, 1], isOutside: true },
];

export const isAxis = ({ id }: Entity): boolean => id === 'x' || id === 'y';

export const isDimension = ({ kind }: Pick<Constraint, 'kind'>): boolean =>
  /^(distance[XY]?|radius|diameter|angle)$/.test(kind);

/** The id of the entity in a name such as `low.from`, or `-low` in an angle. */
export const ownerOf = (name: string): string => name.replace(/^-/, '').split('.')[0]!;

function placeOf(source: object, read: (value: unknown) => unknown = (value) => value): EntityPlace {
  const entries = Object.entries(source).filter(([name]) => (placeNames as readonly string[]).includes(name));
  return Object.fromEntries(entries.map(([name, value]) => [name, read(value)]));
}

// A formula has no value here. The solution gives its place, and the formula is written back as it was.
const numbersIn = (value: unknown): unknown => (Array.isArray(value) ? value.map(numbersIn) : Number(value) || 0);

export function readDrawing(values: Record<string, string | null>): Drawing {
  const entities = (parseExactly(values.geometry ?? '[]') as Record<string, unknown>[]).map((stored): Entity => {
    const isOutside = ['edge', 'vertex', 'copy'].some((name) => name in stored);
    const { id, kind, edge, construction = isOutside } = stored as unknown as Entity;
    return { id, kind, edge, construction, isOutside, stored, ...placeOf(stored, numbersIn) };
  });
  return { entities, constraints: parseExactly(values.constraints ?? '[]') as Constraint[] };
}

/** With each entity where a solution has it. */
export function solvedAs(drawing: Drawing, { geometry, courses }: SolvedSketch): Drawing {
  const places = new Map(geometry.map((entity) => [entity.id, placeOf(entity)]));
  const course = new Map(Object.entries(courses));
  const entities = drawing.entities.map((one) => ({ ...one, ...places.get(one.id), course: course.get(one.id) }));
  return { ...drawing, entities };
}

// A solution is given to nine places, and that rounding is no move.
function standsFor(stored: unknown, place: unknown): boolean {
  const given = [stored].flat(2).map(Number),
    now = [place].flat(2) as number[];
  return given.some(Number.isNaN) || given.every((number, i) => Math.abs(number - now[i]!) < 1e-9);
}

function entityJson(entity: Entity): string {
  const { id, kind, edge, construction = false, isOutside = false, stored = {} } = entity;
  const place = placeOf(entity) as Record<string, unknown>;
  const isUsual = construction === isOutside && stored.construction === undefined;
  const all = { id, kind, ...place, edge, ...stored, construction: isUsual ? undefined : construction };
  const write = (name: string, value: unknown): string => {
    if (name in place) return numbersJson(standsFor(value, place[name]) ? value : place[name]);
    return otherNumbers.includes(name) ? numbersJson(value) : JSON.stringify(value);
  };
  return objectJson(
    Object.entries<unknown>(all)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [name, write(name, value)]),
  );
}

function constraintJson({ value, ...rest }: Constraint): string {
  const entries: Entries = Object.entries(rest).map(([name, given]) => [name, JSON.stringify(given)]);
  return objectJson(value === undefined ? entries : [...entries, ['value', numberJson(value)]]);
}

export const fieldsOf = ({ entities, constraints }: Drawing): Entries => [
  ['geometry', `[${entities.map(entityJson).join(',')}]`],
  ['constraints', `[${constraints.map(constraintJson).join(',')}]`],
];

/** Without some constraints, and without some entities and all constraints on them. */
export function without(drawing: Drawing, entities: string[], constraints: string[] = []): Drawing {
  const stays = ({ id, of }: Constraint): boolean =>
    !constraints.includes(id) && !of.some((name) => entities.includes(ownerOf(name)));
  return {
    entities: drawing.entities.filter(({ id }) => !entities.includes(id)),
    constraints: drawing.constraints.filter(stays),
  };
}

export type Namer = (stem: string) => string;

/** Gives ids such as `line3`, each with a higher number than any that is taken. */
export function namerAfter(taken: Iterable<string>): Namer {
  const highest = new Map<string, number>();
  for (const id of taken) {
    const [, stem, number] = /^(\D+)(\d{1,9})$/.exec(id) ?? [];
    if (stem !== undefined) highest.set(stem, Math.max(highest.get(stem) ?? 0, Number(number)));
  }
  return (stem) => {
    highest.set(stem, (highest.get(stem) ?? 0) + 1);
    return `${stem}${highest.get(stem)}`;
  };
}
