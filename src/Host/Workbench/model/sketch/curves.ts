/** The plane geometry of entities, as far as drawing and pointing need it. The host does the solving. */

import { Vector2 } from 'three';
import type { Pair } from '../types';
import { type Entity, isAxis, ownerOf } from './drawing';

const segmentsOfCircle = 96;

export const vector = ([x, y]: Pair): Vector2 => new Vector2(x, y);

export const pair = ({ x, y }: Vector2): Pair => [Number(x.toFixed(9)), Number(y.toFixed(9))];

export const between = (one: Vector2, other: Vector2): Vector2 => one.clone().lerp(other, 0.5);

export const leftOf = ({ x, y }: Vector2): Vector2 => new Vector2(-y, x);

export const runOf = (line: Entity): Vector2 => vector(line.to!).sub(vector(line.from!));

export const isRound = ({ kind }: Entity): boolean => kind === 'circle' || kind === 'arc';

export const radiusOf = (round: Entity): number =>
  round.radius ?? vector(round.from!).distanceTo(vector(round.centre!));

/** Each with the name that a constraint gives it. */
export function pointsOf(entity: Entity): [name: string, at: Vector2][] {
  if (isAxis(entity)) return [];
  if (entity.at) return [[entity.id, vector(entity.at)]];
  if (entity.points) return entity.points.map((pole, i) => [`${entity.id}.${i}`, vector(pole)]);
  return (['centre', 'major', 'from', 'to'] as const).flatMap((name): [string, Vector2][] =>
    entity[name] ? [[`${entity.id}.${name}`, vector(entity[name])]] : [],
  );
}

/** With each of its points passed through a function. */
export function mapped(entity: Entity, map: (at: Vector2) => Vector2): Entity {
  const moved = { ...entity, points: entity.points?.map((pole) => pair(map(vector(pole)))) };
  if (!entity.points) delete moved.points;
  for (const name of ['at', 'centre', 'major', 'from', 'to'] as const)
    if (entity[name]) moved[name] = pair(map(vector(entity[name])));
  return moved;
}

/** What a constraint names: an entity, with a place if it is a point of it. */
export interface Operand {
  entity: Entity;
  point?: Vector2;
}

export function operandOf(entities: Entity[], name: string): Operand | undefined {
  const entity = entities.find(({ id }) => id === ownerOf(name));
  if (!entity) return undefined;
  const points = pointsOf(entity),
    end = name.endsWith('.from') ? points[0] : name.endsWith('.to') ? points.at(-1) : undefined;
  return { entity, point: (points.find(([own]) => own === name) ?? end)?.[1] };
}

/** The curve as straight pieces. A point has none. */
export function courseOf(entity: Entity): Vector2[] {
  if (entity.kind === 'line') return [vector(entity.from!), vector(entity.to!)];
  if (!isRound(entity)) return (entity.course ?? entity.points ?? []).map(vector);
  const centre = vector(entity.centre!),
    radius = radiusOf(entity),
    turn = 2 * Math.PI;
  const angleOf = (end: Pair | undefined): number => (end ? vector(end).sub(centre).angle() : 0);
  const start = angleOf(entity.from),
    span = (angleOf(entity.to) - start + turn) % turn || turn,
    steps = 2 * Math.ceil((segmentsOfCircle * span) / turn / 2);
  return Array.from({ length: steps + 1 }, (_, i) => start + (span * i) / steps).map((angle) =>
    new Vector2(Math.cos(angle), Math.sin(angle)).multiplyScalar(radius).add(centre),
  );
}

export function middleOf(entity: Entity): Vector2 {
  const course = courseOf(entity);
  if (course.length === 2) return between(course[0]!, course[1]!);
  return course[Math.floor(course.length / 2)] ?? pointsOf(entity)[0]![1];
}

export function footOn(from: Vector2, to: Vector2, point: Vector2, isEndless: boolean): Vector2 {
  const run = to.clone().sub(from),
    share = point.clone().sub(from).dot(run) / (run.lengthSq() || 1);
  return run.multiplyScalar(isEndless ? share : Math.max(0, Math.min(1, share))).add(from);
}

export function nearestOn(entity: Entity, point: Vector2): Vector2 | undefined {
  const course = courseOf(entity);
  const feet = course.slice(1).map((end, i) => footOn(course[i]!, end, point, isAxis(entity)));
  return nearest(feet, (foot) => foot.distanceTo(point));
}

/** The first of those that are nearest, if it is within reach. */
export function nearest<T>(all: T[], distanceOf: (one: T) => number, reach = Infinity): T | undefined {
  let best: T | undefined;
  for (const one of all) {
    const distance = distanceOf(one);
    if (distance >= reach - 1e-9) continue;
    best = one;
    reach = distance;
  }
  return best;
}

/** The ends of the outline that meet no other. */
export function openEnds(entities: Entity[]): Vector2[] {
  const ends = entities
    .filter((entity) => !entity.construction)
    .map(courseOf)
    .flatMap((course) => (course.length > 0 ? [course[0]!, course.at(-1)!] : []));
  return ends.filter((end) => !ends.some((other) => other !== end && other.distanceTo(end) < 1e-6));
}
