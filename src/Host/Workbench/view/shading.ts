/** Normals and feature edges for the triangles of one patch. Rounded arithmetic decides only how they look. */

import { Plane, Triangle, Vector3 } from 'three';
import type { Patch, RoundSurface, Surface } from '../model/picture';

export interface Shading {
  normals: Float32Array;
  /** The border of the patch and its creases, two points each. */
  edges: Float32Array;
}

// Where the true surface is unknown, facets that meet at a smaller angle are shaded as one curved surface.
const curvedCosine = Math.cos((35 * Math.PI) / 180);

// The same among planes, where only rounding bends one.
const flatCosine = Math.cos(Math.PI / 180);

// How far single precision may have moved a point, as a share of its distance from the origin.
const noise = 1e-6;

const triangle = new Triangle(),
  sum = new Vector3(),
  one = new Vector3(),
  other = new Vector3();

const next = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

function load(coordinates: Float32Array, index: number): Triangle {
  triangle.a.fromArray(coordinates, 9 * index);
  triangle.b.fromArray(coordinates, 9 * index + 3);
  triangle.c.fromArray(coordinates, 9 * index + 6);
  return triangle;
}

/** For each corner, the first corner at the same point. */
function weld(coordinates: Float32Array): Int32Array {
  const bits = new Int32Array(coordinates.buffer, coordinates.byteOffset, coordinates.length),
    count = bits.length / 3;
  const shift = Math.clz32(2 * count),
    slots = new Int32Array(2 ** (32 - shift)).fill(-1);
  return new Int32Array(count).map((_, corner) => {
    const x = bits[3 * corner]!,
      y = bits[3 * corner + 1]!,
      z = bits[3 * corner + 2]!;
    const mixed =
      Math.imul(x ^ (x >>> 15), 73856093) ^ Math.imul(y ^ (y >>> 15), 19349663) ^ Math.imul(z ^ (z >>> 15), 83492791);
    for (let slot = Math.imul(mixed, 0x9e3779b1) >>> shift; ; slot = (slot + 1) % slots.length) {
      const found = slots[slot]!;
      if (found < 0) return (slots[slot] = corner);
      if (bits[3 * found] === x && bits[3 * found + 1] === y && bits[3 * found + 2] === z) return found;
    }
  });
}

/** For the edge that leaves each corner, the corner from which it is run the other way, or -1. */
function pair(points: Int32Array): Int32Array {
  const mates = new Int32Array(points.length).fill(-1),
    first = mates.slice(),
    sibling = mates.slice();
  points.forEach((point, corner) => {
    sibling[corner] = first[point]!;
    first[point] = corner;
  });
  points.forEach((point, corner) => {
    // The edges around both ends are searched in step, so a fan's hub costs no more than its rim.
    const end = points[next(corner)]!;
    for (let there = first[end]!, here = first[point]!; mates[corner]! < 0 && there >= 0 && here >= 0;) {
      const arriving = next(next(here));
      if (points[next(there)] === point) mates[corner] = there;
      else if (points[arriving] === end) mates[corner] = arriving;
      there = sibling[there]!;
      here = sibling[here]!;
    }
  });
  return mates;
}

/** The common normal, if all the triangles lie in one plane. */
function flatNormal(coordinates: Float32Array): Vector3 | null {
  let largest = 0,
    size = 0;
  const plane = new Plane();
  for (let i = 0; i < coordinates.length / 9; i++) {
    const area = load(coordinates, i).getArea();
    if (area > largest) triangle.getPlane(plane);
    largest = Math.max(largest, area);
    size = Math.max(size, triangle.a.length(), triangle.b.length(), triangle.c.length());
  }
  for (let i = 0; i < coordinates.length; i += 3) {
    if (Math.abs(plane.distanceToPoint(one.fromArray(coordinates, i))) > 4 * noise * size) return null;
  }
  return plane.normal;
}

/** Gives each corner the mean normal of the facets that it shares with no crease between. Returns which edges are creases. */
function smooth(coordinates: Float32Array, mates: Int32Array, normals: Float32Array, creaseCosine: number): Uint8Array {
  const isSliver = new Uint8Array(mates.length / 3),
    creases = new Uint8Array(mates.length);
  isSliver.forEach((_, i) => {
    const { a, b, c } = load(coordinates, i),
      longest = Math.max(a.distanceTo(b), b.distanceTo(c), c.distanceTo(a));
    isSliver[i] = Number(2 * triangle.getArea() <= noise * longest * Math.min(a.length(), b.length(), c.length()));
    for (let corner = 0; corner < 3; corner++) triangle.getNormal(one).toArray(normals, 9 * i + 3 * corner);
  });

  const fans = mates.map((_, corner) => corner);
  const find = (corner: number): number => {
    while (fans[corner] !== corner) corner = fans[corner] = fans[fans[corner]!]!;
    return corner;
  };
  mates.forEach((mate, corner) => {
    if (mate < 0 || isSliver[Math.floor(corner / 3)] || isSliver[Math.floor(mate / 3)]) return;
    if (one.fromArray(normals, 3 * corner).dot(other.fromArray(normals, 3 * mate)) < creaseCosine) creases[corner] = 1;
    else fans[find(corner)] = find(next(mate));
  });

  // Weighted by angle, the mean does not depend on how a facet was cut into triangles.
  const sums = new Float32Array(normals.length);
  fans.forEach((_, corner) => {
    sum.fromArray(coordinates, 3 * corner);
    const angle = one
      .fromArray(coordinates, 3 * next(corner))
      .sub(sum)
      .angleTo(other.fromArray(coordinates, 3 * next(next(corner))).sub(sum));
    sum
      .fromArray(sums, 3 * find(corner))
      .addScaledVector(one.fromArray(normals, 3 * corner), angle)
      .toArray(sums, 3 * find(corner));
  });
  fans.forEach((_, corner) => {
    // At the tip of a cone the mean is no normal of any facet.
    sum.fromArray(sums, 3 * find(corner)).normalize();
    if (sum.dot(one.fromArray(normals, 3 * corner)) > creaseCosine) sum.toArray(normals, 3 * corner);
  });
  return creases;
}

/** Sets a vector, which holds a point, to the surface's normal there. On the axis of a cone it becomes zero. */
function toNormal(point: Vector3, { kind, origin, axis, radius, slope }: RoundSurface): Vector3 {
  point.sub(other.fromArray(origin));
  if (kind === 'sphere') return point.normalize();
  const height = point.dot(other.fromArray(axis)),
    distance = point.addScaledVector(other, -height).length();
  if (distance <= noise * Math.abs(height) + noise * Math.abs(radius)) return point.set(0, 0, 0);
  return kind === 'torus'
    ? point
        .multiplyScalar(1 - radius / distance)
        .addScaledVector(other, height)
        .normalize()
    : point.divideScalar(distance).addScaledVector(other, -slope).normalize();
}

/** Gives each corner the normal of the true surface, on the side to which the facets look. */
function follow(coordinates: Float32Array, surface: RoundSurface, normals: Float32Array): void {
  const middle = new Vector3();
  for (let i = 0; i < coordinates.length / 9; i++) {
    toNormal(load(coordinates, i).getMidpoint(middle), surface);
    const side = triangle.getNormal(sum).dot(middle) < 0 ? -1 : 1;
    for (let at = 9 * i; at < 9 * i + 9; at += 3) {
      const normal = toNormal(one.fromArray(coordinates, at), surface);
      (normal.lengthSq() > 0 ? normal : normal.copy(middle)).multiplyScalar(side).toArray(normals, at);
    }
  }
}

export function shade(coordinates: Float32Array, surface?: Surface): Shading {
  const mates = pair(weld(coordinates)),
    normals = new Float32Array(coordinates.length),
    isRound = surface !== undefined && surface.kind !== 'plane',
    flat = isRound ? null : flatNormal(coordinates);
  if (isRound) follow(coordinates, surface, normals);
  const creases = flat || isRound ? null : smooth(coordinates, mates, normals, surface ? flatCosine : curvedCosine),
    edges: number[] = [];
  mates.forEach((mate, corner) => {
    flat?.toArray(normals, 3 * corner);
    if (mate >= 0 && !(creases?.[corner] && corner < mate)) return;
    for (const end of [3 * corner, 3 * next(corner)])
      edges.push(coordinates[end]!, coordinates[end + 1]!, coordinates[end + 2]!);
  });
  return { normals, edges: new Float32Array(edges) };
}

const shadings = new WeakMap<Patch, Shading>();

export function shadingOf(patch: Patch): Shading {
  if (!shadings.has(patch)) shadings.set(patch, shade(patch.coordinates, patch.surface));
  return shadings.get(patch)!;
}
