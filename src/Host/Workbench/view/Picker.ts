import { type Matrix4, Plane, Vector2, Vector3 } from 'three';
import { faceOf, featureOf, type Spot, surfaceOf } from '../model/picks';
import type { Picture } from '../model/picture';
import { type Edge, edgesOf } from './edges';
import type { Viewport } from './Viewport';

// In pixels: how near an edge must be to the pointer, and how far it may lie behind the surface that is seen there.
const reachOfEdge = 8,
  mostDepth = 3;

const mostTried = 12;

/** Says what is under a point of the canvas, given in pixels. */
export class Picker {
  constructor(
    private readonly viewport: Viewport,
    private readonly picture: Picture,
  ) {}

  spotAt(at: Vector2): Spot | null {
    const { picture, viewport } = this,
      hit = viewport.hitAt(at),
      feature = hit && featureOf(picture, hit.patch);
    if (!hit || feature === undefined) return null;
    const { patch, point } = hit;
    return { feature, face: faceOf(picture, patch), surface: surfaceOf(picture, patch), point, pixel: viewport.pixel };
  }

  /** The nearest that is in sight, with its point there. */
  edgeAt(at: Vector2): { edge: Edge; point: Vector3 } | null {
    const origin = new Vector3(...this.picture.origin),
      { ray } = this.viewport.rayAt(at),
      reach = (reachOfEdge * this.viewport.pixel) ** 2;
    const from = new Vector3(),
      to = new Vector3(),
      foot = new Vector3(),
      near: { edge: Edge; point: Vector3; distance: number }[] = [];
    for (const edge of edgesOf(this.picture)) {
      if (!edge.sides.some((side) => this.viewport.shows(side))) continue;
      const numbers = edge.line.coordinates;
      for (let i = 0; i < numbers.length; i += 6) {
        from.fromArray(numbers, i).add(origin);
        to.fromArray(numbers, i + 3).add(origin);
        const distance = ray.distanceSqToSegment(from, to, undefined, foot);
        if (distance < reach) near.push({ edge, point: foot.clone(), distance });
      }
    }
    near.sort((one, other) => one.distance - other.distance);
    return near.slice(0, mostTried).find(({ point }) => this.isInSight(point)) ?? null;
  }

  isInSight(point: Vector3): boolean {
    const { viewport } = this,
      at = viewport.toScreen(point),
      hit = viewport.hitAt(at);
    const depth = hit ? point.clone().sub(hit.point).dot(viewport.rayAt(at).ray.direction) : 0;
    return viewport.keeps(point) && depth < mostDepth * viewport.pixel;
  }
}

/** The x and y at which the pointer meets a frame's plane z = 0. Null if that is seen edge on. */
export function pointInPlane(viewport: Viewport, frame: Matrix4, at: Vector2): Vector2 | null {
  const { origin, direction } = viewport.rayAt(at).ray,
    plane = new Plane(new Vector3(0, 0, 1)).applyMatrix4(frame),
    slope = plane.normal.dot(direction);
  if (Math.abs(slope) < 0.02) return null;
  const point = origin.addScaledVector(direction, -plane.distanceToPoint(origin) / slope);
  return new Vector2().copy(point.applyMatrix4(frame.clone().invert()));
}
