/** The host's answers, as far as the page reads them. */

export type Triple = [number, number, number];

export interface Measures {
  volume: number;
  area: number;
  bounds: [Triple, Triple] | null;
  solids: number;
  sheetArea: number;
  wireLength: number;
}

export interface Revision {
  branch: string;
  revision: number;
  time: string;
  author: string;
  message?: string;
  command: string;
  summary: string;
  operators: number;
  link: string;
}

export interface Head extends Revision {
  design: string;
}

export interface Tag {
  tag: string;
  branch: string;
  revision: number;
  step?: number;
}

export interface Visitor {
  id: string;
  user: string;
  selection?: string;
  you: boolean;
}

export interface Conflict {
  name: string;
  feature: string | null;
  field: string;
  ours: unknown;
  theirs: unknown;
}

export interface Parameter {
  name: string;
  json: string;
  value: number;
}

export interface Moment {
  branch: string;
  revision: number;
  step?: number;
  operator?: string;
  digest: string;
  result: Measures;
  counts: Record<'vertices' | 'edges' | 'faces' | 'volumes', number>;
  parameters: Parameter[];
}

export interface FeatureSheet {
  key: number;
  revision: number;
  /** Each as JSON; null if it is too long for a form. */
  fields: Record<string, string | null>;
  sketch?: SolvedSketch;
}

export type Pair = [number, number];

export interface Probe {
  /** From a feature's own coordinates to the model's: 3 rows of 4 numbers. */
  frame: number[];
}

/** Where an entity of a sketch lies. Each kind has some of these. */
export interface EntityPlace {
  at?: Pair;
  centre?: Pair;
  major?: Pair;
  from?: Pair;
  to?: Pair;
  points?: Pair[];
  radius?: number;
  minorRadius?: number;
}

export interface SolvedSketch extends Probe {
  freedom: number;
  geometry: (EntityPlace & { id: string; kind: string; free: boolean })[];
  dimensions: { id: string; value: number }[];
  /** Of ellipses and splines, by id. */
  courses: Record<string, Pair[]>;
}

export interface Contribution {
  branch: string;
  revision: number;
  time: string;
  author: string;
  message?: string;
  changes: string[];
}

export interface Difference {
  from: { branch: string; revision: number };
  to: { branch: string; revision: number };
  changes: {
    feature?: string;
    parameter?: string;
    change: string;
    field?: string;
    before?: unknown;
    after?: unknown;
  }[];
  added: Measures;
  removed: Measures;
}
