import { Box3, DirectionalLight, MOUSE, OrthographicCamera, Spherical, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Triple } from '../model/types';

/** From the part towards the eye. Those along z lean a little, so that y stays up. */
export const standardViews = {
  Isometric: [0.85, -1.15, 0.8],
  Front: [0, -1, 0],
  Back: [0, 1, 0],
  Left: [-1, 0, 0],
  Right: [1, 0, 0],
  Top: [0, -1e-5, 1],
  Bottom: [0, -1e-5, -1],
} satisfies Record<string, Triple>;

const margin = 1.14;

/** A parallel camera with z up and lights of its own, which the mouse turns about the part. */
export class Orbit {
  readonly camera = new OrthographicCamera();
  readonly bounds = new Box3(new Vector3(-25, -25, -25), new Vector3(25, 25, 25));
  private readonly controls: OrbitControls;
  private aspect = 1;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly moved: () => void,
  ) {
    this.camera.up.set(0, 0, 1);
    this.camera.position.fromArray(standardViews.Isometric);
    for (const [direction, intensity] of [
      [[-0.55, 0.9, 0.8], 2.3],
      [[1, -0.2, 0.5], 0.55],
    ] as [Triple, number][]) {
      const light = new DirectionalLight('white', intensity);
      light.position.fromArray(direction);
      this.camera.add(light, light.target);
    }
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.zoomToCursor = true;
    this.lend(false);
    this.controls.addEventListener('change', moved);
  }

  /** From the part towards the eye. */
  get direction(): Vector3 {
    return this.camera.position.clone().sub(this.controls.target).normalize();
  }

  resize(aspect: number): void {
    this.aspect = aspect;
    Object.assign(this.camera, { left: -aspect, right: aspect });
  }

  /** Fills the view with the part or a box, from where the camera is or from a standard direction. */
  fit(from?: Triple, box = this.bounds): void {
    const direction = from ? new Vector3(...from) : this.direction;
    this.camera.position.copy(box.getCenter(this.controls.target)).add(direction);
    this.camera.lookAt(this.controls.target);
    this.camera.updateMatrixWorld();
    const seen = box.clone().applyMatrix4(this.camera.matrixWorldInverse).getSize(new Vector3());
    const extent = Math.max(seen.x / this.aspect, seen.y) || this.bounds.getSize(seen).length();
    this.camera.zoom = 2 / (margin * extent);
    this.moved();
  }

  turn(around: number, up: number): void {
    const { x, y, z } = this.direction,
      angles = new Spherical().setFromCartesianCoords(x, z, -y);
    angles.set(1, angles.phi - up, angles.theta + around).makeSafe();
    const turned = new Vector3().setFromSpherical(angles);
    this.camera.position.set(turned.x, -turned.z, turned.y).add(this.controls.target);
    this.camera.lookAt(this.controls.target);
    this.moved();
  }

  /** Whether all of a box is in the view. */
  sees(box: Box3): boolean {
    const { min, max } = box
      .clone()
      .applyMatrix4(this.camera.matrixWorldInverse)
      .applyMatrix4(this.camera.projectionMatrix);
    return Math.max(-min.x, -min.y, max.x, max.y) <= 1;
  }

  /** Frees the left button for drawing, or gives it back. Meanwhile the middle one orbits. */
  lend(isLent: boolean): void {
    this.controls.mouseButtons = {
      LEFT: isLent ? null : MOUSE.ROTATE,
      MIDDLE: isLent ? MOUSE.ROTATE : MOUSE.PAN,
      RIGHT: MOUSE.PAN,
    };
  }

  zoom(factor: number): void {
    this.camera.zoom *= factor;
    this.moved();
  }

  /** Puts the camera outside the part, with no more depth than that needs. */
  prepare(): void {
    const reach =
      this.bounds.getSize(new Vector3()).length() +
      this.bounds.getCenter(new Vector3()).distanceTo(this.controls.target);
    const offset = this.direction.multiplyScalar(2 * reach);
    this.camera.position.copy(this.controls.target).add(offset);
    Object.assign(this.camera, { near: 0, far: 4 * reach });
    this.camera.updateProjectionMatrix();
  }

  dispose(): void {
    this.controls.dispose();
  }
}
