/** What can be pointed at, in the view or the tree, and the names that forms give it. */

import type { Vector3 } from 'three';
import { keysOf, type Patch, type Picture, type Surface } from './picture';

export type FacePair = [string, string];

/** A point of the part's surface. */
export interface Spot {
  feature: string;
  /** As `feature/face`. A wire has none, and neither has the merged object. */
  face: string | null;
  point: Vector3;
  /** In the model's coordinates. */
  surface?: Surface;
  /** How many millimetres a pixel covered when it was picked. */
  pixel: number;
}

/** Something to light. */
export type Mark = { face: string } | { edge: FacePair } | { feature: string };

export type Fact = [name: string, value: string];

/** What the measuring tool has picked, as a point, an endless line or a plane. */
export interface Measured {
  title: string;
  shape: 'point' | 'line' | 'plane';
  point: Vector3;
  /** Along a line, or across a plane. */
  direction: Vector3;
  /** Of the circle, cylinder or sphere whose centre or axis it is. */
  radius?: number;
  marks: Mark[];
  facts: Fact[];
}

/** An entity is a curve of a sketch. */
export type Pickable = 'face' | 'edge' | 'feature' | 'entity';

const ids = new WeakMap<Picture, Map<number, string>>();

export function featureOf(picture: Picture, patch: Patch): string | undefined {
  if (!ids.has(picture)) ids.set(picture, new Map(picture.rows.map((row) => [row.key, row.id])));
  return ids.get(picture)!.get(patch.key);
}

export function faceOf(picture: Picture, patch: Patch): string | null {
  const feature = featureOf(picture, patch);
  return feature === undefined || patch.face === undefined ? null : `${feature}/${patch.face}`;
}

/** A pattern that ends in `*` stands for all names that start as it does. */
export const isNamed = (pattern: string, name: string): boolean =>
  pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : pattern === name;

export const isEdgeNamed = ([one, other]: FacePair, [first, second]: FacePair): boolean =>
  (isNamed(one, first) && isNamed(other, second)) || (isNamed(one, second) && isNamed(other, first));

/** The patches of the faces and features among some marks. */
export function patchesOf(picture: Picture, marks: Mark[]): Patch[] {
  if (marks.length === 0) return [];
  const keys = new Set(marks.flatMap((mark) => ('feature' in mark ? [...keysOf(picture.rows, mark.feature)] : [])));
  const faces = marks.flatMap((mark) => ('face' in mark ? [mark.face] : []));
  return [...picture.patches.values()].filter(
    (patch) => keys.has(patch.key) || faces.some((face) => isNamed(face, faceOf(picture, patch) ?? '')),
  );
}

export function surfaceOf({ origin }: Picture, { surface }: Patch): Surface | undefined {
  if (surface === undefined || surface.kind === 'plane') return surface;
  const [x, y, z] = surface.origin;
  return { ...surface, origin: [x + origin[0], y + origin[1], z + origin[2]] };
}
