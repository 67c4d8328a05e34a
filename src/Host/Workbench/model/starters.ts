import type { FeatureEdit } from './FeatureEdit';
import type { Field } from './fields';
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
  draft: { angle: 3 },
  thicken: { thickness: 1 },
  chamfer: { distance: 1, chain: true },
  fillet: { radius: 1, corners: 'round', chain: true },
  pattern: { count: 3, step: [10, 0, 0] },
};

const copies = ['pattern', 'mirror', 'copy', 'hull', 'thicken'],
  outlined = ['extrude', 'pocket', 'revolve', 'sweep'];

function referencesOf(kind: string, rows: Row[], selected: Row | undefined, face: string | null): object {
  const isOfOne = kind === 'thicken' || kind === 'copy';
  if (copies.includes(kind)) return { of: isOfOne ? selected?.id : selected && [selected.id] };
  if (selected?.kind === 'plane') return { on: `${selected.id}/plane` };
  const last = outlined.includes(kind) && face === null ? rows.at(-1) : undefined;
  const sketch = [selected, last].find((row) => row?.kind === 'sketch')?.id;
  if (sketch !== undefined && kind !== 'sketch') return { profile: undefined, sketch, sketches: [sketch] };
  if (face === null) return {};
  if (kind === 'draft' || kind === 'shell') return { faces: [face], open: [face] };
  return face.endsWith('*') ? {} : { on: face };
}

/** Each field as JSON. A new feature refers to the face that was clicked, and to the feature that is selected. */
export function starterFor(
  kind: string,
  rows: Row[],
  selected: Row | undefined,
  face: string | null,
): Record<string, string> {
  const taken = new Set(rows.map((row) => row.id));
  let number = 1;
  while (taken.has(`${kind}${number}`)) number++;
  const fields = { id: `${kind}${number}`, ...starters[kind], ...referencesOf(kind, rows, selected, face) };
  return Object.fromEntries(
    Object.entries<unknown>(fields)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [name, JSON.stringify(value)]),
  );
}

/** The field that the first click fills. */
export function firstPicked(edit: FeatureEdit): Field | undefined {
  const needed = edit.fields.filter((field) => field.refers && field.isRequired);
  const isEmpty = (field: Field): boolean => edit.text(field.name) === '';
  const usual = ['open', 'of', 'path', ...(edit.isPlaced ? ['on'] : ['axis'])].map((name) => edit.field(name));
  return [needed.find(isEmpty), ...usual, ...needed].find((field) => field !== undefined);
}
