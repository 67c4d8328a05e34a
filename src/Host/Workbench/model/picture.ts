import type { Triple } from './types';

export type Look = 'solid' | 'thin' | 'hidden' | 'work' | 'touched' | 'added' | 'removed';

export interface RoundSurface {
  kind: 'cylinder' | 'cone' | 'sphere' | 'torus';
  origin: Triple;
  axis: Triple;
  radius: number;
  slope: number;
}

/** What the facets of a patch stand for. */
export type Surface = RoundSurface | { kind: 'plane' };

interface PatchName {
  id: string;
  look: Look;
  /** 3 for triangles, 2 for lines, 1 for points. */
  corners: number;
  /** Of the feature that made it. */
  key: number;
  face?: string;
  volume?: number;
  colour?: string;
  surface?: Surface;
}

export interface Patch extends PatchName {
  coordinates: Float32Array;
}

export interface Row {
  key: number;
  id: string;
  kind: string;
  op: string;
  depth: number;
  state: 'active' | 'cancelled' | 'failed';
  /** By itself, and not only through a group. */
  cancelled?: boolean;
  error?: string;
  /** The start of its note. */
  label?: string;
}

/** The kinds that make no material. */
export const datums = ['sketch', 'plane', 'axis'];

/** It never changes, and a patch that an edit left alone is the same object in the next picture. */
export interface Picture {
  id: string;
  origin: Triple;
  patches: ReadonlyMap<string, Patch>;
  rows: Row[];
}

/** As PictureJson.cs writes it. Runs come in pairs: a start in the old list, or -1 for the next fresh items, and a length. */
export interface PictureChange {
  id: string;
  since: string;
  origin: Triple;
  gone: string[];
  patches: (PatchName & { runs: number[]; fresh: string })[];
  rows: { runs: number[]; fresh: Row[] };
}

export const blank: Picture = { id: '', origin: [0, 0, 0], patches: new Map(), rows: [] };

function pieces<T>(runs: number[], old: T, fresh: T): [from: T, start: number, end: number][] {
  const found: [T, number, number][] = [];
  for (let i = 0, taken = 0; i < runs.length; i += 2) {
    const start = runs[i]!,
      length = runs[i + 1]!;
    found.push(start < 0 ? [fresh, taken, (taken += length)] : [old, start, start + length]);
  }
  return found;
}

function decode(base64: string): Float32Array {
  const text = atob(base64),
    bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Float32Array(bytes.buffer);
}

export function concatenate(parts: Float32Array[]): Float32Array {
  const whole = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
  return whole;
}

/** A host that does not have the page's picture sends a change to the blank one. */
export function apply(held: Picture, change: PictureChange): Picture {
  const base = change.since === held.id ? held : blank;
  const patches = new Map(base.patches);
  for (const id of change.gone) patches.delete(id);
  for (const { runs, fresh, ...name } of change.patches) {
    const size = 3 * name.corners,
      old = patches.get(name.id)?.coordinates ?? new Float32Array();
    const parts = pieces(runs, old, decode(fresh)).map(([from, start, end]) => from.subarray(size * start, size * end));
    patches.set(name.id, { ...name, coordinates: concatenate(parts) });
  }
  const rows = pieces(change.rows.runs, base.rows, change.rows.fresh).flatMap(([from, start, end]) =>
    from.slice(start, end),
  );
  return { id: change.id, origin: change.origin, patches, rows };
}

/** The keys of the row at an index and of its members. */
export function membersOf(rows: Row[], index: number): number[] {
  const keys = [rows[index]!.key];
  for (let i = index + 1; i < rows.length && rows[i]!.depth > rows[index]!.depth; i++) keys.push(rows[i]!.key);
  return keys;
}

/** The keys under which a feature's faces may be found: its own, its members', and those of the groups around it, if sealed. */
export function keysOf(rows: Row[], id: string | undefined): Set<number> {
  const index = rows.findIndex((row) => row.id === id),
    own = rows[index];
  if (!own) return new Set();
  const keys = new Set(membersOf(rows, index));
  for (let i = index, depth = own.depth; depth > 0; i--) {
    if (rows[i]!.depth >= depth) continue;
    depth = rows[i]!.depth;
    keys.add(rows[i]!.key);
  }
  return keys;
}
