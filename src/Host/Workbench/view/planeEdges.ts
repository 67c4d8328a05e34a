/** The edges of the part that lie in a sketch's plane, as entities that follow them. */

import { type Matrix4, Vector2, type Vector3 } from 'three';
import type { Picture } from '../model/picture';
import { pair } from '../model/sketch/curves';
import type { Entity, Namer } from '../model/sketch/drawing';
import { type Chain, chainsOf, edgesOf } from './edges';

const most = 400,
  slack = 1e-3;

function placeOf({ points, isClosed, isStraight, circle }: Chain, flat: (point: Vector3) => Vector2): object | null {
  const ends = [flat(points[0]!), flat(points.at(-1)!)];
  if (isStraight) return { kind: 'line', from: pair(ends[0]!), to: pair(ends[1]!) };
  if (!circle || Math.abs(points[0]!.distanceTo(circle.centre) - circle.radius) > slack) return null;
  const centre = flat(circle.centre);
  if (isClosed) return { kind: 'circle', centre: pair(centre), radius: circle.radius };
  if (ends[0]!.clone().sub(centre).cross(flat(points[1]!).sub(centre)) < 0) ends.reverse();
  return { kind: 'arc', centre: pair(centre), from: pair(ends[0]!), to: pair(ends[1]!) };
}

/** Only those between faces of the features before a sketch, if `before` is its id. */
export function edgesInPlane(picture: Picture, frame: Matrix4, before: string | undefined, name: Namer): Entity[] {
  const inwards = frame.clone().invert(),
    end = picture.rows.findIndex((row) => row.id === before),
    earlier = new Set((end < 0 ? picture.rows : picture.rows.slice(0, end)).map((row) => row.key));
  const seen = (point: Vector3): Vector3 => point.clone().applyMatrix4(inwards);
  const flat = (point: Vector3): Vector2 =>
    new Vector2().copy(seen(point).multiplyScalar(1e4).round()).divideScalar(1e4);
  return edgesOf(picture)
    .filter((edge) => edge.sides.every((side) => earlier.has(side.key)))
    .flatMap((edge) =>
      chainsOf(picture, edge)
        .filter((chain) => chain.points.every((point) => Math.abs(seen(point).z) < slack))
        .flatMap((chain) => placeOf(chain, flat) ?? [])
        .map((place) => ({ ...place, id: name('edge'), edge: edge.faces, construction: true, isOutside: true })),
    )
    .slice(0, most) as Entity[];
}
