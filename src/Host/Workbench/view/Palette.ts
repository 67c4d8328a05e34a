import {
  BackSide,
  Color,
  DecrementWrapStencilOp,
  DoubleSide,
  FrontSide,
  IncrementWrapStencilOp,
  LineBasicMaterial,
  type Material,
  MeshBasicMaterial,
  MeshPhongMaterial,
  type MeshPhongMaterialParameters,
  type Plane,
  PointsMaterial,
  type Side,
  type StencilOp,
} from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import type { Look, Patch } from '../model/picture';

export interface Style {
  /** Each with its place in the order of drawing. */
  faces: [Material, number][];
  edges: LineBasicMaterial;
  wires: LineMaterial;
  points: PointsMaterial;
  lineOrder: number;
}

interface Recipe {
  /** By default each patch has its own. */
  colour?: string;
  line: string;
  opacity?: number;
  lineOpacity?: number;
  isOnTop?: boolean;
  /** Drawn over faces of the part at the same depth. */
  isCoat?: boolean;
  /** Hidden cells may reach far beyond the part, as a through hole does, so they are cut off around it. */
  isTrimmed?: boolean;
  width?: number;
}

export const order = { faces: 0, stencil: 1, cap: 2, marks: 2.5, lines: 3, veils: 4, top: 5 };

const plain = '#bcc8d6',
  sheet = '#d9b56a',
  selected = '#3f8cff',
  ink = '#1b2430';

export function colourOfPatch(patch: Patch, target: Color): Color {
  // Steps of the golden angle keep volumes with near numbers far apart in hue.
  if (patch.volume !== undefined) return target.setHSL((patch.volume * 0.381966 + 0.8) % 1, 0.5, 0.42);
  const name = patch.colour?.toLowerCase().replace(/\s/g, '') ?? '';
  return target.set(
    name in Color.NAMES || /^#([\da-f]{3}){1,2}$/.test(name) ? name : patch.look === 'thin' ? sheet : plain,
  );
}

/** The materials of one viewport in one theme. */
export class Palette {
  readonly looks: Record<Look, Style>;
  /** The part, when what matters lies inside it. */
  readonly veil: Style;
  readonly ghost: Style;
  /** A selected feature, while one face stands out. */
  readonly wash: Style;
  /** What was clicked or picked into a form, and what is under the pointer. */
  readonly picked: Style;
  readonly hovered: Style;
  /** Paler, for faces under a preview. */
  readonly pickedPale: Style;
  /** The material that an edit would add and remove. What goes lies inside the part, and shows through it. */
  readonly coming: Style;
  readonly going: Style;

  private readonly coats = new Map<string, Style>();
  private readonly sectionOnly: Material[] = [];

  /** The viewport moves these planes in place. The first of `trim` is the section's. */
  constructor(
    isDark: boolean,
    private readonly section: Plane[],
    private readonly trim: Plane[],
  ) {
    const line = isDark ? '#c9d4e2' : ink;
    const solid = this.style({ line: ink, lineOpacity: 0.85 }, FrontSide);
    solid.faces.push(
      [this.inside(), order.faces],
      [this.counter(BackSide, IncrementWrapStencilOp), order.stencil],
      [this.counter(FrontSide, DecrementWrapStencilOp), order.stencil],
    );
    this.looks = {
      solid,
      thin: this.style({ line: isDark ? '#f0c56b' : '#8a5a00', width: 2.5 }),
      hidden: this.style({ line, opacity: 0.3, lineOpacity: 0.45, isTrimmed: true }),
      work: this.style({ colour: selected, line: selected, opacity: 0.16, isTrimmed: true, width: 1.5 }),
      touched: this.style({
        colour: '#ff7a1a',
        line: '#ff6a00',
        opacity: 0.6,
        isOnTop: true,
        isTrimmed: true,
        width: 4.5,
      }),
      added: this.style({ colour: '#23b383', line: '#0b5a40', isCoat: true }),
      removed: this.style({ colour: '#f0583c', line: '#7d1f0e', isCoat: true }),
    };
    this.veil = this.style({ colour: plain, line, opacity: isDark ? 0.1 : 0.2, lineOpacity: 0.4 });
    this.ghost = this.style({
      colour: selected,
      line: selected,
      opacity: 0.1,
      lineOpacity: 0.6,
      isOnTop: true,
      isTrimmed: true,
    });
    this.wash = this.style({ colour: selected, line: selected, opacity: 0.28, isCoat: true, width: 3 });
    this.picked = this.mark(selected, '#1560e0', 0.85, order.marks);
    this.pickedPale = this.mark(selected, '#1560e0', 0.3, order.marks);
    this.hovered = this.mark('#ffb52e', '#f59300', 0.5, order.marks + 0.1);
    this.coming = this.style({ colour: '#23b383', line: '#0b5a40', opacity: 0.8, isCoat: true });
    this.coming.faces.push(...this.style({ colour: '#23b383', line, opacity: 0.15, isOnTop: true }, FrontSide).faces);
    this.going = this.style({ colour: '#f0583c', line: '#b3321a', opacity: 0.4, isOnTop: true }, FrontSide);
  }

  /** For the faces of a selected feature: one's own, or in another person's colour. */
  coat(colour = selected): Style {
    const opacity = colour === selected ? 0.85 : 0.5;
    if (!this.coats.has(colour))
      this.coats.set(colour, this.style({ colour, line: colour, opacity, isCoat: true, width: 4 }));
    return this.coats.get(colour)!;
  }

  setSectioned(isSectioned: boolean): void {
    for (const material of this.sectionOnly) material.visible = isSectioned;
  }

  /** Its faces lie over any coat, and its lines show through the part. */
  private mark(colour: string, line: string, opacity: number, place: number): Style {
    const style = this.style({ colour, line, opacity, isCoat: true, width: 4 });
    style.faces[0]![1] = place;
    style.wires.depthTest = false;
    return { ...style, lineOrder: order.top + place };
  }

  private style(recipe: Recipe, side: Side = DoubleSide): Style {
    const { colour, opacity = 1, lineOpacity = 1, isOnTop = false, width = 1.5 } = recipe;
    const common = { clippingPlanes: recipe.isTrimmed ? this.trim : this.section, depthTest: !isOnTop };
    const lines = { ...common, color: recipe.line, transparent: true, opacity: lineOpacity };
    const paint: MeshPhongMaterialParameters = colour === undefined ? { vertexColors: true } : { color: colour };
    const faces = new MeshPhongMaterial({
      ...common,
      ...paint,
      side,
      opacity,
      transparent: opacity < 1,
      depthWrite: opacity === 1,
      forceSinglePass: true,
      specular: '#2a2a2a',
      shininess: 40,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: recipe.isCoat ? 1 : 4,
    });
    return {
      faces: [[faces, isOnTop ? order.top : opacity < 1 && !recipe.isCoat ? order.veils : order.faces]],
      edges: new LineBasicMaterial(lines),
      wires: new LineMaterial({ ...lines, linewidth: width }),
      points: new PointsMaterial({ ...lines, size: 2.5 * width, sizeAttenuation: false }),
      lineOrder: isOnTop ? order.top + 1 : order.lines,
    };
  }

  /** Through a section one looks at the back of the volume that is cut, which so gives the cut its colour. */
  private inside(): Material {
    const material = new MeshBasicMaterial({
      vertexColors: true,
      side: BackSide,
      clippingPlanes: this.section,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 2,
    });
    this.sectionOnly.push(material);
    return material;
  }

  /** Counts the surfaces behind the section. Where backs and fronts do not cancel, it cuts material. */
  private counter(side: Side, step: StencilOp): Material {
    const material = new MeshBasicMaterial({
      side,
      clippingPlanes: this.section,
      colorWrite: false,
      depthWrite: false,
      depthTest: false,
      stencilWrite: true,
      stencilZPass: step,
    });
    this.sectionOnly.push(material);
    return material;
  }
}
