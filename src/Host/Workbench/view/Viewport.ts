import { signal } from '@preact/signals';
import { AmbientLight, Box3, Plane, type Quaternion, Raycaster, Scene, Vector2, Vector3, WebGLRenderer } from 'three';
import { type Mark, patchesOf } from '../model/picks';
import { blank, type Patch, type Picture } from '../model/picture';
import type { Triple } from '../model/types';
import { linesOf } from './edges';
import { Layer } from './Layer';
import { Orbit } from './Orbit';
import { Palette, type Style } from './Palette';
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
  picked: Mark[];
  hovered: Mark[];
  /** The keys of the features whose faces are left out. */
  hidden: ReadonlySet<number>;
  /** The material that an edit would add and remove. */
  preview: Picture;
  section: Section | null;
  isDark: boolean;
}

// How far beyond the part hidden cells are drawn, as a share of its size.
const overhang = 0.1;

/** The 3D view. It draws only when something has changed. */
export class Viewport {
  readonly orbit: Orbit;

  /** Rises with each drawing. Whatever lies over the canvas reads it, and so follows the camera. */
  readonly drawings = signal(0);

  /** While something is dragged, the camera does not move to keep a preview in sight. */
  isHeld = false;

  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly layers = {
    part: new Layer(),
    coats: new Layer(),
    buried: new Layer(),
    ghosts: new Layer(),
    difference: new Layer(),
    picked: new Layer(),
    hovered: new Layer(),
    preview: new Layer(),
  };
  private readonly cap = new SectionCap();
  private readonly trim = [this.cap.plane, ...Array.from({ length: 6 }, () => new Plane())];
  private readonly palettes = [false, true].map((isDark) => new Palette(isDark, [this.cap.plane], this.trim));
  private readonly watcher = new ResizeObserver(() => this.resize());
  private focus: Patch[] = [];
  private section: Section | null = null;
  private hidden: ReadonlySet<number> = new Set();
  private preview = blank;
  private difference = blank;
  private frame = 0;
  private hasFitted = false;

  /** Throws if the browser has no WebGL. */
  constructor(
    readonly canvas: HTMLCanvasElement,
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

  /** How many millimetres a pixel covers. */
  get pixel(): number {
    return 2 / (this.canvas.clientHeight * this.orbit.camera.zoom);
  }

  show(display: Display): void {
    const { picture, bounds, isVeiled, ghosts, difference, lit, picked, hovered, preview, section } = display;
    this.hidden = display.hidden;
    const palette = this.palettes[Number(display.isDark)]!,
      patches = [...picture.patches.values()].filter((patch) => this.shows(patch));
    const marked = (marks: Mark[]): Patch[] => [
      ...patchesOf(picture, marks).filter((patch) => this.shows(patch)),
      ...linesOf(picture, marks),
    ];
    const coat = (colour?: string): Style =>
      colour === undefined && picked.length > 0 ? palette.wash : palette.coat(colour);
    const isShown = (patch: Patch): boolean => patch.look === 'solid' || patch.look === 'thin';
    const isCoated = (patch: Patch): boolean => isShown(patch) && !isVeiled && lit.has(patch.key);
    const own = patches.filter((patch) => lit.has(patch.key) && lit.get(patch.key) === undefined),
      { layers } = this;
    const changes = [
      layers.part.show(picture.origin, patches, (patch) =>
        isVeiled && isShown(patch) ? palette.veil : palette.looks[patch.look],
      ),
      layers.coats.show(picture.origin, patches.filter(isCoated), (patch) => coat(lit.get(patch.key))),
      layers.buried.show(picture.origin, own, () => palette.ghost),
      layers.ghosts.show(ghosts.origin, ghosts.patches.values(), (patch) => (isShown(patch) ? coat() : palette.ghost)),
      layers.difference.show(difference.origin, difference.patches.values(), (patch) => palette.looks[patch.look]),
      layers.picked.show(picture.origin, marked(picked), () =>
        preview === blank ? palette.picked : palette.pickedPale,
      ),
      layers.hovered.show(picture.origin, marked(hovered), () => palette.hovered),
      layers.preview.show(preview.origin, preview.patches.values(), (patch) =>
        patch.look === 'added' ? palette.coming : palette.going,
      ),
    ];
    this.focus = [...own, ...ghosts.patches.values(), ...patches.filter((patch) => patch.look === 'work')];

    const mayFollow = preview !== this.preview && preview !== blank && !this.isHeld,
      sawAll = this.orbit.sees(this.orbit.bounds);
    this.preview = preview;
    if (bounds) this.surround(bounds);
    else this.trim.slice(1).forEach((plane) => plane.set(new Vector3(0, 0, 1), Number.MAX_SAFE_INTEGER));
    if (bounds && !this.hasFitted) this.orbit.fit();
    if (mayFollow && (patches.length === 0 || (sawAll && !this.orbit.sees(this.orbit.bounds)))) this.orbit.fit();
    this.reveal(difference, sawAll);
    this.hasFitted ||= bounds !== null;
    this.cap.place(section, this.orbit.bounds);
    palette.setSectioned(section !== null || this.hidden.size > 0);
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

  /** Where a point of the model is on the canvas, in pixels. */
  toScreen(point: Vector3): Vector2 {
    const { x, y } = point.clone().project(this.orbit.camera);
    return new Vector2(((1 + x) * this.canvas.clientWidth) / 2, ((1 - y) * this.canvas.clientHeight) / 2);
  }

  rayAt({ x, y }: Vector2): Raycaster {
    const { clientWidth, clientHeight } = this.canvas,
      { camera } = this.orbit,
      ray = new Raycaster();
    this.orbit.prepare();
    camera.updateMatrixWorld();
    ray.setFromCamera(new Vector2((2 * x) / clientWidth - 1, 1 - (2 * y) / clientHeight), camera);
    Object.assign(ray.params, { Points: { threshold: 6 * this.pixel }, Line2: { threshold: 6 } });
    return ray;
  }

  /** What is seen at a point of the canvas. */
  hitAt(at: Vector2): { patch: Patch; point: Vector3 } | undefined {
    for (const hit of this.rayAt(at).intersectObjects(this.layers.part.targets, false)) {
      const patch = this.keeps(hit.point) ? this.layers.part.patchAt(hit) : undefined;
      if (patch !== undefined && patch.key !== 0) return { patch, point: hit.point };
    }
    return undefined;
  }

  /** Whether a point is on the side of the section that is drawn. */
  keeps(point: Vector3): boolean {
    return this.trim.every((plane) => plane.distanceToPoint(point) >= 0);
  }

  shows(patch: Patch): boolean {
    return !this.hidden.has(patch.key);
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.watcher.disconnect();
    this.orbit.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  /** Brings a new comparison's material into view. Whoever has zoomed in since the last one is left there. */
  private reveal(difference: Picture, sawAll: boolean): void {
    const isWanted = difference !== this.difference && (this.difference === blank || sawAll);
    this.difference = difference;
    if (!isWanted) return;
    const box = new Box3();
    for (const patch of difference.patches.values()) box.union(new Box3().setFromArray(patch.coordinates));
    if (!box.isEmpty() && !this.orbit.sees(box.translate(new Vector3(...difference.origin)))) this.orbit.fit();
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
    this.drawings.value = this.drawings.peek() + 1;
  }
}
