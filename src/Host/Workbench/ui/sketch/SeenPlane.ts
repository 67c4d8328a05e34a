import { type Matrix4, type Vector2, Vector3 } from 'three';
import { frameOf } from '../../model/frames';
import { courseOf, runOf } from '../../model/sketch/curves';
import { type Entity, isAxis } from '../../model/sketch/drawing';
import type { Probe } from '../../model/types';
import type { Viewport } from '../../view/Viewport';
import { pathThrough } from '../svg';

// In pixels.
const reachOfAxis = 5000;

/** A sketch's plane as the camera sees it. A component that makes one follows the camera. */
export class SeenPlane {
  private readonly frame: Matrix4;

  constructor(
    private readonly viewport: Viewport,
    placed: Probe,
  ) {
    this.frame = frameOf(placed);
    void viewport.drawings.value;
  }

  /** In pixels of the canvas. */
  place({ x, y }: Vector2): Vector2 {
    return this.viewport.toScreen(new Vector3(x, y, 0).applyMatrix4(this.frame));
  }

  path(entity: Entity): string {
    const reach = reachOfAxis * this.viewport.pixel;
    const course = isAxis(entity) ? [-reach, reach].map((way) => runOf(entity).multiplyScalar(way)) : courseOf(entity);
    return pathThrough(course.map((point) => this.place(point)));
  }
}
