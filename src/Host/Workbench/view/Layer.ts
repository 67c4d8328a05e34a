import {
  BufferAttribute,
  BufferGeometry,
  Color,
  Group,
  type Intersection,
  LineSegments,
  Mesh,
  type Object3D,
  Points,
} from 'three';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import { concatenate, type Patch } from '../model/picture';
import type { Triple } from '../model/types';
import { colourOfPatch, type Style } from './Palette';
import { shadingOf } from './shading';

interface Batch {
  style: Style;
  patches: Patch[];
  group: Group;
}

// Patches are drawn in batches of neighbouring features: few enough draw calls, and an edit uploads only its own batches.
const featuresPerBatch = 64,
  largePatch = 20_000;

function geometryOf(attributes: Record<string, Float32Array[]>): BufferGeometry {
  const geometry = new BufferGeometry();
  for (const [name, parts] of Object.entries(attributes))
    geometry.setAttribute(name, new BufferAttribute(concatenate(parts), 3));
  return geometry;
}

function tint(patch: Patch): Float32Array {
  const colours = new Float32Array(patch.coordinates.length),
    colour = colourOfPatch(patch, new Color());
  for (let i = 0; i < colours.length; i += 3) colour.toArray(colours, i);
  return colours;
}

function build(style: Style, patches: Patch[]): Object3D[] {
  const position = patches.map((patch) => patch.coordinates);
  const ordered = (object: Object3D, renderOrder: number): Object3D => Object.assign(object, { renderOrder });
  if (patches[0]!.corners === 1) return [ordered(new Points(geometryOf({ position }), style.points), style.lineOrder)];
  if (patches[0]!.corners === 2) {
    return [
      ordered(
        new LineSegments2(new LineSegmentsGeometry().setPositions(concatenate(position)), style.wires),
        style.lineOrder,
      ),
    ];
  }
  const faces = geometryOf({
    position,
    normal: patches.map((patch) => shadingOf(patch).normals),
    color: patches.map(tint),
  });
  const edges = new LineSegments(geometryOf({ position: patches.map((patch) => shadingOf(patch).edges) }), style.edges);
  return [
    ...style.faces.map(([material, order]) => ordered(new Mesh(faces, material), order)),
    ordered(edges, style.lineOrder),
  ];
}

/** The meshes for a set of patches. */
export class Layer extends Group {
  private batches = new Map<string, Batch>();

  /** Says whether anything has changed. */
  show(origin: Triple, patches: Iterable<Patch>, styleOf: (patch: Patch) => Style): boolean {
    this.position.fromArray(origin);
    const wanted = new Map<string, Omit<Batch, 'group'>>();
    for (const patch of patches) {
      const style = styleOf(patch);
      const share = patch.coordinates.length > largePatch ? patch.id : Math.floor(patch.key / featuresPerBatch);
      const name = `${style.edges.uuid} ${patch.corners} ${share}`;
      if (!wanted.get(name)?.patches.push(patch)) wanted.set(name, { style, patches: [patch] });
    }

    const old = this.batches,
      count = old.size;
    this.batches = new Map();
    for (const [name, batch] of wanted) {
      const kept = old.get(name);
      const isSame =
        kept?.patches.length === batch.patches.length && kept.patches.every((patch, i) => patch === batch.patches[i]);
      if (isSame) old.delete(name);
      this.batches.set(
        name,
        isSame ? kept : { ...batch, group: new Group().add(...build(batch.style, batch.patches)) },
      );
      if (!isSame) this.add(this.batches.get(name)!.group);
    }
    for (const { group } of old.values()) {
      this.remove(group);
      for (const child of group.children) (child as Mesh).geometry.dispose();
    }
    return old.size > 0 || wanted.size !== count;
  }

  /** One object of each batch, for rays. */
  get targets(): Object3D[] {
    return [...this.batches.values()].map((batch) => batch.group.children[0]!);
  }

  patchAt(hit: Intersection): Patch | undefined {
    let item = hit.faceIndex ?? hit.index ?? 0;
    return [...this.batches.values()]
      .find((batch) => batch.group === hit.object.parent)
      ?.patches.find((patch) => (item -= patch.coordinates.length / (3 * patch.corners)) < 0);
  }
}
