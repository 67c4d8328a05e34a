/** Where a feature lies, as the host works it out, and how a pointer's place becomes its numbers. */

import { Matrix4, Vector2, Vector3 } from 'three';
import { ask, path } from './api';
import { type Entries, objectJson } from './fields';
import type { Spot } from './picks';
import type { RoundSurface } from './picture';
import type { Probe } from './types';

// In pixels: the finest step of a pointer, and how near to a face's origin it is taken to mean that.
const finestStep = 3,
  pullOfOrigin = 10;

export const frameOf = ({ frame }: Probe): Matrix4 => new Matrix4().fromArray([...frame, 0, 0, 0, 1]).transpose();

/** Asks where a feature would lie, before another or at the end. */
export const probe = <T extends Probe>(design: string, fields: Entries, before?: string): Promise<T> =>
  ask<T>(path`workbench/${design}/probe`, { method: 'POST', query: { before }, body: objectJson(fields) });

/** To 1 or 5 times a power of ten, as finely as a pointer can be aimed. */
export function rounded(length: number, pixel: number): number {
  const least = finestStep * pixel,
    power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 5, 10].map((factor) => factor * power).find((size) => size >= least)!;
  return Number((Math.round(length / step) * step).toPrecision(12));
}

/** The x and y of a point in a frame. Near the origin, which is the centre of a round face, it is the origin. */
export function placeIn(frame: Matrix4, point: Vector3, pixel: number): Vector2 {
  const { x, y } = point.clone().applyMatrix4(frame.clone().invert());
  const isAtOrigin = Math.hypot(x, y) < pullOfOrigin * pixel;
  return isAtOrigin ? new Vector2() : new Vector2(rounded(x, pixel), rounded(y, pixel));
}

/** On a round face: the degrees about its axis and the way along it, from its frames at 0° and 90°. */
export function placeAround(frames: Matrix4[], surface: RoundSurface, spot: Spot): { around: number; y: number } {
  const [start, quarter] = frames.map((frame) => new Vector3().setFromMatrixPosition(frame)) as [Vector3, Vector3];
  const centre = new Vector3(...surface.origin);
  if (surface.kind !== 'sphere')
    centre.add(new Vector3().subVectors(start, centre).projectOnVector(new Vector3(...surface.axis)));
  const x = start.sub(centre).normalize(),
    y = quarter.sub(centre).normalize(),
    spoke = spot.point.clone().sub(centre);
  const angle = Math.atan2(spoke.dot(y), spoke.dot(x));
  const turnedBack = spoke.applyAxisAngle(x.cross(y), -angle).add(centre);
  return {
    around: Math.round((angle * 180) / Math.PI),
    y: rounded(turnedBack.applyMatrix4(frames[0]!.clone().invert()).y, spot.pixel),
  };
}
