import {
  ArrowUpFromLine, Box, Circle, CircleDot, Cone, Cylinder, Dot, Expand, FlipHorizontal2, Folder, Globe, Hexagon, Layers2, LayoutGrid,
  type LucideIcon, MoveUpRight, Octagon, PackageOpen, PaintBucket, Pyramid, RectangleHorizontal, Rotate3d, ScrollText, Spline,
  SquareRoundCorner, SquareSquare, StickyNote, Torus, Triangle,
} from 'lucide-preact';

const icons: Record<string, LucideIcon> = {
  box: Box, cylinder: Cylinder, cone: Cone, sphere: Globe, torus: Torus, extrude: ArrowUpFromLine, revolve: Rotate3d,
  polyhedron: Pyramid, mesh: Triangle, hole: CircleDot, pocket: SquareSquare, slot: RectangleHorizontal, sheet: StickyNote,
  wire: Spline, point: Dot, lift: MoveUpRight, script: ScrollText, fill: PaintBucket, shell: PackageOpen, offset: Expand,
  thicken: Layers2, chamfer: Octagon, fillet: SquareRoundCorner, hull: Hexagon, pattern: LayoutGrid, mirror: FlipHorizontal2,
  group: Folder,
};

export const iconOf = (kind: string): LucideIcon => icons[kind] ?? Circle;
