import type { Row } from './picture';

const square = [
  [
    [0, 0],
    [20, 0],
    [20, 20],
    [0, 20],
  ],
];

/** What the form of a new feature starts with, so that most kinds can be added as they stand. */
const starters: Record<string, Record<string, unknown>> = {
  box: { size: [20, 20, 10] },
  cylinder: { radius: 5, height: 10 },
  cone: { radius: 5, height: 10 },
  sphere: { radius: 5 },
  torus: { radius: 10, tubeRadius: 2 },
  extrude: { profile: square, height: 10 },
  revolve: {
    profile: [
      [
        [5, 0],
        [10, 0],
        [10, 5],
        [5, 10],
      ],
    ],
  },
  sketch: { geometry: [{ id: 'rim', kind: 'circle', centre: [0, 0], radius: 5 }] },
  hole: { diameter: 6 },
  pocket: { profile: square, depth: 2 },
  slot: { length: 10, width: 4 },
  sheet: {
    polygons: [
      [
        [0, 0, 0],
        [20, 0, 0],
        [20, 20, 0],
        [0, 20, 0],
      ],
    ],
  },
  wire: {
    points: [
      [0, 0, 0],
      [20, 0, 0],
      [20, 20, 0],
    ],
  },
  shell: { thickness: 1 },
  offset: { distance: 1 },
  thicken: { thickness: 1 },
  chamfer: { distance: 1, chain: true },
  fillet: { radius: 1, corners: 'round', chain: true },
  pattern: { count: 3, step: [10, 0, 0] },
};

/** Each field as JSON. A new feature refers to the face that was clicked, and to the feature that is selected. */
export function starterFor(
  kind: string,
  rows: Row[],
  selected: string | undefined,
  face: string | null,
): Record<string, string> {
  const taken = new Set(rows.map((row) => row.id));
  let number = 1;
  while (taken.has(`${kind}${number}`)) number++;
  const isOnSketch = rows.some((row) => row.id === selected && row.kind === 'sketch');
  const fields = {
    id: `${kind}${number}`,
    ...starters[kind],
    ...(isOnSketch && { profile: undefined, sketch: selected, sketches: [selected] }),
    ...(selected !== undefined && { of: kind === 'thicken' ? selected : [selected] }),
    ...(face !== null && !['pattern', 'mirror', 'hull', 'thicken'].includes(kind) && { on: face, open: [face] }),
  };
  return Object.fromEntries(
    Object.entries<unknown>(fields)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [name, JSON.stringify(value)]),
  );
}
