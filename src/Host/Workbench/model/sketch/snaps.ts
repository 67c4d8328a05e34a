/** Where a pointer is taken to be, and the constraints that this stands for. */

import { Vector2 } from 'three';
import { rounded } from '../frames';
import { middleOf, nearest, nearestOn, pointsOf, runOf, vector } from './curves';
import { type Entity, isAxis } from './drawing';

export interface Snap {
  at: Vector2;
  /** The constraint between a point that is put here and what lies here. */
  tie?: { kind: 'coincident' | 'midpoint' | 'on'; to: string };
  /** Of the line from the last click to here. */
  level?: 'horizontal' | 'vertical';
}

// In pixels.
const reachOfPoint = 9,
  reachOfCurve = 6;

function pointNear(entities: Entity[], at: Vector2, pixel: number): [string, Vector2] | undefined {
  return nearest(entities.flatMap(pointsOf), ([, point]) => point.distanceTo(at), reachOfPoint * pixel);
}

function curveNear(entities: Entity[], at: Vector2, pixel: number): Entity | undefined {
  return nearest(entities, (entity) => nearestOn(entity, at)?.distanceTo(at) ?? Infinity, reachOfCurve * pixel);
}

/** The name of the point or else the curve under the pointer. Of several in one place it is the first. */
export const nameAt = (entities: Entity[], at: Vector2, pixel: number): string | undefined =>
  pointNear(entities, at, pixel)?.[0] ?? curveNear(entities, at, pixel)?.id;

function levelOf(from: Vector2 | undefined, to: Vector2, slack: number): Snap['level'] {
  if (!from) return undefined;
  const across = Math.abs(to.x - from.x),
    up = Math.abs(to.y - from.y);
  return Math.min(across, up) > slack ? undefined : up <= across ? 'horizontal' : 'vertical';
}

/** Each coordinate is that of a drawn point if it is nearly so, and otherwise a round number. */
function tidied(entities: Entity[], at: Vector2, pixel: number): Vector2 {
  const points = entities.filter((entity) => !entity.isOutside).flatMap(pointsOf);
  const along = (axis: 'x' | 'y'): number =>
    nearest(points, ([, point]) => Math.abs(point[axis] - at[axis]), reachOfCurve * pixel)?.[1][axis] ??
    rounded(at[axis], pixel);
  return new Vector2(along('x'), along('y'));
}

/** Where a level line through a point crosses a curve, or else the nearest point of that. */
function meeting(curve: Entity, at: Vector2, level: Snap['level']): Vector2 {
  const axis = level === 'horizontal' ? 'y' : 'x';
  if (level === undefined || curve.kind !== 'line' || Math.abs(runOf(curve).normalize()[axis]) < 0.2)
    return nearestOn(curve, at)!;
  const from = vector(curve.from!),
    run = runOf(curve);
  return from.addScaledVector(run, (at[axis] - from[axis]) / run[axis]);
}

/** `from` is the start of the line that is being drawn, if one is. */
export function snapAt(entities: Entity[], pointer: Vector2, pixel: number, from?: Vector2): Snap {
  const point = pointNear(entities, pointer, pixel);
  if (point) return { at: point[1], tie: { kind: 'coincident', to: point[0] }, level: levelOf(from, point[1], 1e-6) };

  const lines = entities.filter((entity) => entity.kind === 'line' && !isAxis(entity));
  const halved = nearest(lines, (line) => middleOf(line).distanceTo(pointer), reachOfCurve * pixel);
  if (halved) {
    const at = middleOf(halved);
    return { at, tie: { kind: 'midpoint', to: halved.id }, level: levelOf(from, at, 1e-6) };
  }

  const at = tidied(entities, pointer, pixel),
    level = levelOf(from, pointer, reachOfCurve * pixel);
  if (from && level === 'horizontal') at.y = from.y;
  if (from && level === 'vertical') at.x = from.x;
  const curve = curveNear(entities, pointer, pixel);
  return curve ? { at: meeting(curve, at, level), tie: { kind: 'on', to: curve.id }, level } : { at, level };
}
