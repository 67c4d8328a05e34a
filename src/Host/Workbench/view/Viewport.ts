import { AmbientLight, Box3, Plane, type Quaternion, Raycaster, Scene, Vector2, Vector3, WebGLRenderer } from 'three';
import type { Patch, Picture } from '../model/picture';
import type { Triple } from '../model/types';
import { Layer } from './Layer';
import { Orbit } from './Orbit';
import { Palette } from './Palette';
import { type Section, SectionCap } from './SectionCap';

export interface Display {
  picture: Picture;
  bounds: [Triple, Triple] | null;
  /** Whether the part is seen through. */
  isVeiled: boolean;
  ghosts: Picture;
  difference: Picture;
  /** The keys of selected features, each with another person's colour or none. */
  lit: ReadonlyMap<number, string | undefined>;
  section: Section | null;
  isDark: boolean;
}

// How far beyond the part hidden cells are drawn, as a share of its size.
const overhang = 0.1;

/** The 3D view. It draws only when something has changed. */
export class Viewport {
  readonly orbit: Orbit;
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly layers = {
    part: new Layer(),
    coats: new Layer(),
    buried: new Layer(),
    ghosts: new Layer(),
    difference: new Layer(),
  };
  private readonly cap = new SectionCap();
  private readonly trim = [this.cap.plane, ...Array.from({ length: 6 }, () => new Plane())];
  private readonly palettes = [false, true].map((isDark) => new Palette(isDark, [this.cap.plane], this.trim));
  private readonly watcher = new ResizeObserver(() => this.resize());
  private focus: Patch[] = [];
  private section: Section | null = null;
  private frame = 0;
  private hasFitted = false;

  /** Throws if the browser has no WebGL. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly drawn: (attitude: Quaternion) => void,
  ) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true, stencil: true });
    this.renderer.localClippingEnabled = true;
    this.orbit = new Orbit(canvas, () => this.invalidate());
    this.scene.add(new AmbientLight('white', 1.15), this.orbit.camera, this.cap, ...Object.values(this.layers));
    canvas.addEventListener('webglcontextrestored', () => this.invalidate());
    this.watcher.observe(canvas);
    this.resize();
  }

  show({ picture, bounds, isVeiled, ghosts, difference, lit, section, isDark }: Display): void {
    const palette = this.palettes[Number(isDark)]!,
      patches = [...picture.patches.values()];
    const isShown = (patch: Patch): boolean => patch.look === 'solid' || patch.look === 'thin';
    const isCoated = (patch: Patch): boolean => isShown(patch) && !isVeiled && lit.has(patch.key);
    const own = patches.filter((patch) => lit.has(patch.key) && lit.get(patch.key) === undefined),
      { layers } = this;
    const changes = [
      layers.part.show(picture.origin, patches, (patch) =>
        isVeiled && isShown(patch) ? palette.veil : palette.looks[patch.look],
      ),
      layers.coats.show(picture.origin, patches.filter(isCoated), (patch) => palette.coat(lit.get(patch.key))),
      layers.buried.show(picture.origin, own, () => palette.ghost),
      layers.ghosts.show(ghosts.origin, ghosts.patches.values(), (patch) =>
        isShown(patch) ? palette.coat() : palette.ghost,
      ),
      layers.difference.show(difference.origin, difference.patches.values(), (patch) => palette.looks[patch.look]),
    ];
    this.focus = [...own, ...ghosts.patches.values(), ...patches.filter((patch) => patch.look === 'work')];

    if (bounds) this.surround(bounds);
    else this.trim.slice(1).forEach((plane) => plane.set(new Vector3(0, 0, 1), Number.MAX_SAFE_INTEGER));
    if (bounds && !this.hasFitted) this.orbit.fit();
    this.hasFitted ||= bounds !== null;
    this.cap.place(section, this.orbit.bounds);
    palette.setSectioned(section !== null);
    if (changes.includes(true) || section !== this.section) this.invalidate();
    this.section = section;
  }

  /** Fills the view with the selection or the revision under way, as far as it lies within the part. */
  zoomToLit(): void {
    const box = new Box3();
    for (const patch of this.focus) box.union(new Box3().setFromArray(patch.coordinates));
    box.translate(this.layers.part.position).intersect(this.orbit.bounds);
    if (!box.isEmpty()) this.orbit.fit(undefined, box.expandByScalar(0.25 * box.getSize(new Vector3()).length()));
  }

  /** What is seen at a point of the canvas, in pixels. */
  pick(x: number, y: number): Patch | undefined {
    const { clientWidth, clientHeight } = this.canvas,
      { camera } = this.orbit,
      ray = new Raycaster();
    ray.setFromCamera(new Vector2((2 * x) / clientWidth - 1, 1 - (2 * y) / clientHeight), camera);
    Object.assign(ray.params, { Points: { threshold: 12 / (clientHeight * camera.zoom) }, Line2: { threshold: 6 } });
    return ray
      .intersectObjects(this.layers.part.targets, false)
      .filter((hit) => this.trim.every((plane) => plane.distanceToPoint(hit.point) >= 0))
      .map((hit) => this.layers.part.patchAt(hit))
      .find((patch) => patch !== undefined && patch.key !== 0);
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.watcher.disconnect();
    this.orbit.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  private surround([low, high]: [Triple, Triple]): void {
    const box = this.orbit.bounds.set(new Vector3(...low), new Vector3(...high));
    if (box.min.equals(box.max)) box.expandByScalar(1);
    const beyond = overhang * box.getSize(new Vector3()).length();
    for (const axis of [0, 1, 2]) {
      this.trim[1 + axis]!.set(new Vector3().setComponent(axis, 1), beyond - low[axis]!);
      this.trim[4 + axis]!.set(new Vector3().setComponent(axis, -1), beyond + high[axis]!);
    }
  }

  private resize(): void {
    const { clientWidth, clientHeight } = this.canvas;
    if (clientWidth === 0 || clientHeight === 0) return;
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.renderer.setSize(clientWidth, clientHeight, false);
    this.orbit.resize(clientWidth / clientHeight);
    this.draw();
  }

  private invalidate(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    this.orbit.prepare();
    this.renderer.render(this.scene, this.orbit.camera);
    this.drawn(this.orbit.camera.quaternion);
  }
}
