import type { Measures, Triple } from '../model/types';

/** The least box that holds some parts. */
export function around(all: (Measures | undefined)[]): [Triple, Triple] | null {
  const boxes = all.flatMap((measures) => (measures?.bounds ? [measures.bounds] : []));
  const corner = (end: 0 | 1, pick: (...values: number[]) => number): Triple =>
    [0, 1, 2].map((axis) => pick(...boxes.map((box) => box[end][axis]!))) as Triple;
  return boxes.length > 0 ? [corner(0, Math.min), corner(1, Math.max)] : null;
}
