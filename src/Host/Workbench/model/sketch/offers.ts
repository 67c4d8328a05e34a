/** The constraints that fit what is selected. */

import { type Operand, operandOf, runOf } from './curves';
import type { Entity } from './drawing';

export interface Offer {
  label: string;
  kind: string;
  /** The stem of its id. */
  stem: string;
  of: string[];
}

/** Over the first letters of point, line, circle, arc, ellipse and spline. */
const fits: [label: string, kind: string, letters: RegExp, stem?: string][] = [
  ['Length', 'distance', /^L$/, 'length'],
  ['Diameter', 'diameter', /^[CA]$/],
  ['Radius', 'radius', /^[CA]$/],
  ['Distance', 'distance', /^[PLCA]{2}$/],
  ['Distance in x', 'distanceX', /^PP?$/],
  ['Distance in y', 'distanceY', /^PP?$/],
  ['Angle', 'angle', /^(LL?|A)$/],
  ['Coincident', 'coincident', /^PP$/],
  ['On', 'on', /^(P[^P]|[^P]P)$/],
  ['Midpoint', 'midpoint', /^(P[LA]|[LA]P)$/],
  ['Horizontal', 'horizontal', /^(L|PP)$/],
  ['Vertical', 'vertical', /^(L|PP)$/],
  ['Parallel', 'parallel', /^LL$/],
  ['Perpendicular', 'perpendicular', /^LL$/],
  ['Tangent', 'tangent', /^(?!LL)[^P]{2}$/],
  ['Equal', 'equal', /^(LL|[CA]{2}|EE)$/],
  ['Symmetric', 'symmetric', /^PP[LP]$/],
  ['Fixed', 'fixed', /^.$/],
];

/** In the order that gives a dimension a positive value. */
function ordered(kind: string, names: string[], [one, other]: Operand[]): string[] {
  if (!one || !other) return names;
  const isBackwards =
    (kind === 'distanceX' && one.point!.x > other.point!.x) ||
    (kind === 'distanceY' && one.point!.y > other.point!.y) ||
    (kind === 'angle' && runOf(one.entity).cross(runOf(other.entity)) < 0);
  return isBackwards ? names.toReversed() : names;
}

export function offersFor(entities: Entity[], names: string[]): Offer[] {
  const operands = names.flatMap((name) => operandOf(entities, name) ?? []);
  if (operands.every(({ entity }) => entity.isOutside)) return [];
  const letters = operands.map(({ entity, point }) => (point ? 'P' : entity.kind[0]!.toUpperCase())).join('');
  return fits
    .filter(([, , pattern]) => pattern.test(letters))
    .map(([label, kind, , stem = kind]) => ({ label, kind, stem, of: ordered(kind, names, operands) }));
}
