/** The edges of a picture: where the borders of two patches with different names coincide. */

import { Vector3 } from 'three';
import { type FacePair, faceOf, isEdgeNamed, type Mark, surfaceOf } from '../model/picks';
import type { Patch, Picture } from '../model/picture';
import { shadingOf } from './shading';

export interface Edge {
  faces: FacePair;
  sides: [Patch, Patch];
  /** All its pieces, to draw. */
  line: Patch;
}

/** A connected stretch of an edge, in the model's coordinates. */
export interface Chain {
  points: Vector3[];
  isClosed: boolean;
  isStraight: boolean;
  /** The true circle on which it lies, if it does. */
  circle?: { centre: Vector3; axis: Vector3; radius: number };
}

// Faces whose normals differ by less than this run into each other.
const smoothCosine = Math.cos((8 * Math.PI) / 180);

// How far single precision may have moved a point, as a share of its distance from the picture's origin.
const noise = 4e-6;

const known = new WeakMap<Picture, Edge[]>();

const keyAt = (numbers: Float32Array, i: number): string => `${numbers[i]} ${numbers[i + 1]} ${numbers[i + 2]}`;

function findEdges(picture: Picture): Edge[] {
  const owners = new Map<string, Patch>(),
    shared = new Map<string, { sides: [Patch, Patch]; numbers: number[] }>();
  for (const patch of picture.patches.values()) {
    if (patch.corners !== 3 || patch.face === undefined) continue;
    const { edges } = shadingOf(patch);
    for (let i = 0; i < edges.length; i += 6) {
      const key = [keyAt(edges, i), keyAt(edges, i + 3)].sort().join(),
        other = owners.get(key);
      owners.set(key, patch);
      if (!other || (other.key === patch.key && other.face === patch.face)) continue;
      const name = `${other.id}\n${patch.id}`;
      if (!shared.has(name)) shared.set(name, { sides: [other, patch], numbers: [] });
      shared.get(name)!.numbers.push(...edges.subarray(i, i + 6));
    }
  }
  return [...shared].flatMap(([id, { sides, numbers }]): Edge[] => {
    const [one, other] = sides.map((side) => faceOf(picture, side));
    const line: Patch = { id, look: 'thin', corners: 2, key: sides[0].key, coordinates: new Float32Array(numbers) };
    return one && other ? [{ faces: [one, other], sides, line }] : [];
  });
}

export function edgesOf(picture: Picture): Edge[] {
  if (!known.has(picture)) known.set(picture, findEdges(picture));
  return known.get(picture)!;
}

/** The lines of the edges among some marks. */
export function linesOf(picture: Picture, marks: Mark[]): Patch[] {
  const pairs = marks.flatMap((mark) => ('edge' in mark ? [mark.edge] : []));
  if (pairs.length === 0) return [];
  return edgesOf(picture)
    .filter((edge) => pairs.some((pair) => isEdgeNamed(pair, edge.faces)))
    .map((edge) => edge.line);
}

export function isSharp({ sides, line }: Edge): boolean {
  const [x, y, z] = line.coordinates;
  const [one, other] = sides.map((patch) => {
    const all = patch.coordinates;
    const at = all.findIndex((number, i) => i % 3 === 0 && number === x && all[i + 1] === y && all[i + 2] === z);
    return new Vector3().fromArray(shadingOf(patch).normals, at);
  });
  return one!.dot(other!) < smoothCosine;
}

/** The pieces of a line, joined end to end. They all run one way, as the border of a patch does. */
function joined(numbers: Float32Array): Vector3[][] {
  const starts = Array.from({ length: numbers.length / 6 }, (_, i) => 6 * i);
  const leaving = new Map(starts.map((i) => [keyAt(numbers, i), i])),
    reached = new Set(starts.map((i) => keyAt(numbers, i + 3))),
    used = new Set<number>();
  return [...starts.filter((i) => !reached.has(keyAt(numbers, i))), ...starts].flatMap((first) => {
    const points = [new Vector3().fromArray(numbers, first)];
    for (let i: number | undefined = first; i !== undefined && !used.has(i); i = leaving.get(keyAt(numbers, i + 3))) {
      used.add(i);
      points.push(new Vector3().fromArray(numbers, i + 3));
    }
    return points.length > 1 ? [points] : [];
  });
}

function circleOf(picture: Picture, edge: Edge, points: Vector3[], slack: number): Chain['circle'] {
  for (const surface of edge.sides.map((side) => surfaceOf(picture, side))) {
    if (surface === undefined || surface.kind === 'plane') continue;
    const axis = new Vector3(...surface.axis),
      origin = new Vector3(...surface.origin);
    const heights = points.map((point) => point.clone().sub(origin).dot(axis));
    if (heights.some((height) => Math.abs(height - heights[0]!) > slack)) continue;
    const centre = origin.addScaledVector(axis, heights[0]!);
    const farthest = Math.max(...points.map((point) => point.distanceTo(centre)));
    return { centre, axis, radius: surface.kind === 'cylinder' ? surface.radius : farthest };
  }
  return undefined;
}

export function chainsOf(picture: Picture, edge: Edge): Chain[] {
  return joined(edge.line.coordinates).map((points) => {
    const slack = noise * Math.max(1, ...points.map((point) => point.length()));
    for (const point of points) point.add(new Vector3(...picture.origin));
    const first = points[0]!,
      run = points.at(-1)!.clone().sub(first).normalize(),
      isClosed = run.lengthSq() === 0,
      circle = circleOf(picture, edge, points, slack);
    const isInLine = points.every((point) => point.clone().sub(first).cross(run).length() <= slack);
    return { points, isClosed, circle, isStraight: !isClosed && !circle && isInLine };
  });
}
