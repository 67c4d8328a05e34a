/** What the measuring tool says of one corner, edge or face, and of two. It reads the picture, in single precision. */

import { Triangle, Vector3 } from 'three';
import { type Fact, faceOf, type Mark, type Measured, type Spot } from '../model/picks';
import type { Picture } from '../model/picture';
import { type Chain, chainsOf, type Edge } from './edges';

export interface Relation {
  facts: Fact[];
  /** The ends of the distance. */
  span?: [Vector3, Vector3];
}

const reachOfCorner = 9,
  parallelSine = 1e-5,
  concentricSlack = 5e-4;

const numbers = new Intl.NumberFormat('en', { maximumFractionDigits: 3, signDisplay: 'negative' });

const millimetres = (length: number): string => `${numbers.format(length)} mm`;

const position = (point: Vector3): string => [...point].map((value) => numbers.format(value)).join(' · ');

const roundFacts = (radius: number): Fact[] => [
  ['Diameter', millimetres(2 * radius)],
  ['Radius', millimetres(radius)],
];

function pointElement(title: string, point: Vector3, marks: Mark[] = [], facts: Fact[] = []): Measured {
  return { title, shape: 'point', point, direction: new Vector3(), marks, facts: [...facts, ['At', position(point)]] };
}

function lengthOf({ points, circle }: Chain): number {
  const spoke = (point: Vector3): Vector3 => point.clone().sub(circle!.centre);
  const piece = (from: Vector3, to: Vector3): number =>
    circle ? circle.radius * spoke(from).angleTo(spoke(to)) : from.distanceTo(to);
  return points.slice(1).reduce((sum, to, i) => sum + piece(points[i]!, to), 0);
}

/** A corner if the point is near one. A circle counts as its centre. */
export function edgeElement(picture: Picture, edge: Edge, point: Vector3, pixel: number): Measured {
  const detour = ({ points }: Chain): number =>
    Math.min(
      ...points
        .slice(1)
        .map((to, i) => to.distanceTo(point) + point.distanceTo(points[i]!) - to.distanceTo(points[i]!)),
    );
  const chain = chainsOf(picture, edge).reduce((best, other) => (detour(other) < detour(best) ? other : best));
  const ends = chain.isClosed ? [] : [chain.points[0]!, chain.points.at(-1)!],
    corner = ends.find((end) => end.distanceTo(point) < reachOfCorner * pixel);
  if (corner) return pointElement('Corner', corner);

  const marks = [{ edge: edge.faces }],
    length: Fact = ['Length', millimetres(lengthOf(chain))];
  if (chain.circle) {
    const { centre, radius } = chain.circle;
    return { ...pointElement('Centre of a round edge', centre, marks, [...roundFacts(radius), length]), radius };
  }
  if (!chain.isStraight) return pointElement('Point of an edge', point, marks, [length]);
  const direction = ends[1]!.clone().sub(ends[0]!).normalize();
  return { title: 'Straight edge', shape: 'line', point, direction, marks, facts: [length] };
}

/** A cylinder or a cone counts as its axis, and a sphere as its centre. */
export function faceElement(picture: Picture, { face, point, surface }: Spot): Measured {
  if (face === null) return pointElement('Point', point);
  const triangle = new Triangle(),
    normal = new Vector3(),
    sum = new Vector3();
  let area = 0;
  for (const patch of picture.patches.values()) {
    if (patch.corners !== 3 || faceOf(picture, patch) !== face) continue;
    for (let i = 0; i < patch.coordinates.length; i += 9) {
      [triangle.a, triangle.b, triangle.c].forEach((corner, n) => corner.fromArray(patch.coordinates, i + 3 * n));
      area += triangle.getArea();
      sum.addScaledVector(triangle.getNormal(normal), triangle.getArea());
    }
  }

  const marks = [{ face }],
    isFlat = sum.length() > (1 - 1e-9) * area,
    facts: Fact[] = [[isFlat ? 'Area' : 'Area of its facets', `${numbers.format(area)} mm²`]];
  if (isFlat) return { title: face, shape: 'plane', point, direction: sum.normalize(), marks, facts };
  if (surface === undefined || surface.kind === 'plane') return pointElement(`Point of ${face}`, point, marks, facts);
  const origin = new Vector3(...surface.origin),
    direction = new Vector3(...surface.axis);
  const radius = surface.kind === 'sphere' || surface.kind === 'cylinder' ? surface.radius : undefined;
  if (radius !== undefined) facts.unshift(...roundFacts(radius));
  if (surface.kind === 'sphere') return { ...pointElement(`Centre of ${face}`, origin, marks, facts), radius };
  const foot = point.clone().sub(origin).projectOnVector(direction).add(origin);
  return { title: `Axis of ${face}`, shape: 'line', point: foot, direction, radius, marks, facts };
}

function footOn({ shape, point, direction }: Measured, from: Vector3): Vector3 {
  const reach = from.clone().sub(point);
  if (shape === 'point') return point;
  return (shape === 'line' ? reach.projectOnVector(direction) : reach.projectOnPlane(direction)).add(point);
}

function apart(from: Vector3, to: Vector3): Relation {
  const parts = [...to.clone().sub(from)].map((part, i): Fact => [`Along ${'xyz'[i]}`, millimetres(Math.abs(part))]);
  return { facts: [['Distance', millimetres(from.distanceTo(to))], ...parts], span: [from, to] };
}

/** The distance if one is a point or they are parallel, and otherwise the angle. */
export function relationOf(first: Measured, second: Measured): Relation {
  const rank = (element: Measured): number => ['point', 'line', 'plane'].indexOf(element.shape);
  const [one, other] = rank(first) <= rank(second) ? [first, second] : [second, first];
  const cosine = Math.abs(one.direction.dot(other.direction)),
    sine = one.direction.clone().cross(other.direction).length(),
    angle = one.shape === other.shape ? Math.atan2(sine, cosine) : Math.atan2(cosine, sine);
  if (one.shape !== 'point' && angle >= parallelSine)
    return { facts: [['Angle', `${numbers.format((angle * 180) / Math.PI)}°`]] };
  const foot = footOn(other, one.point);
  if (one.radius === undefined || other.radius === undefined || foot.distanceTo(one.point) > concentricSlack)
    return apart(one.point, foot);
  return { facts: [['Difference of radii', millimetres(Math.abs(one.radius - other.radius))]] };
}
