import { type Box3, DoubleSide, Mesh, NotEqualStencilFunc, Plane, PlaneGeometry, ShaderMaterial, Vector3 } from 'three';
import { order } from './Palette';

export interface Section {
  axis: 0 | 1 | 2;
  position: number;
  /** Whether the lower side is taken away. */
  isFlipped: boolean;
}

/** The section plane, which hatches the pixels that the palette's counters have marked and hides the edges behind them. */
export class SectionCap extends Mesh {
  readonly plane = new Plane();

  constructor() {
    super(
      new PlaneGeometry(),
      new ShaderMaterial({
        vertexShader: 'void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); }',
        fragmentShader: `void main() {
        float stripe = step(mod(gl_FragCoord.x - gl_FragCoord.y, ${(9 * devicePixelRatio).toFixed(0)}.0), 1.0);
        gl_FragColor = vec4(0.45, 0.16, 0.04, 0.3 + 0.35 * stripe);
      }`,
        side: DoubleSide,
        transparent: true,
        forceSinglePass: true,
        stencilWrite: true,
        stencilFunc: NotEqualStencilFunc,
      }),
    );
    this.renderOrder = order.cap;
  }

  /** With no section, the plane cuts nothing. */
  place(section: Section | null, bounds: Box3): void {
    this.visible = section !== null;
    if (section === null) {
      this.plane.set(new Vector3(0, 0, 1), Number.MAX_SAFE_INTEGER);
      return;
    }
    const normal = new Vector3().setComponent(section.axis, section.isFlipped ? 1 : -1);
    bounds.getCenter(this.position).setComponent(section.axis, section.position);
    this.plane.setFromNormalAndCoplanarPoint(normal, this.position);
    this.quaternion.setFromUnitVectors(new Vector3(0, 0, 1), normal);
    this.scale.setScalar(2 * bounds.getSize(new Vector3()).length());
  }
}
