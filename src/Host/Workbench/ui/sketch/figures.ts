/** Where a dimension is drawn. */

import { Box2, Vector2 } from 'three';
import {
  between,
  courseOf,
  footOn,
  isRound,
  leftOf,
  middleOf,
  type Operand,
  radiusOf,
  runOf,
  vector,
} from '../../model/sketch/curves';
import type { Entity } from '../../model/sketch/drawing';
import type { SeenPlane } from './SeenPlane';

/** In pixels. */
export interface Figure {
  label: Vector2;
  lines: Vector2[][];
}

const anchorOf = ({ entity, point }: Operand): Vector2 =>
  point ?? (isRound(entity) ? vector(entity.centre!) : middleOf(entity));

/** The two points between which a distance is measured. */
function endsOf([one, other]: Operand[]): [Vector2, Vector2] {
  if (!other) return one!.point ? [new Vector2(), one!.point] : [vector(one!.entity.from!), vector(one!.entity.to!)];
  const line = [one!, other].find(({ entity, point }) => !point && entity.kind === 'line'),
    [base, far] = line === other ? [other, one!] : [one!, other];
  const to = anchorOf(far),
    from = line ? footOn(vector(line.entity.from!), vector(line.entity.to!), to, true) : anchorOf(base);
  const rim = ({ entity, point }: Operand, centre: Vector2, towards: Vector2): Vector2 =>
    point || !isRound(entity) ? centre : towards.clone().sub(centre).setLength(radiusOf(entity)).add(centre);
  return [rim(base, from, to), rim(far, to, from)];
}

/** Whether an odd number of loops surround a point. */
function isInside(courses: Vector2[][], { x, y }: Vector2): boolean {
  const crosses = (from: Vector2, to: Vector2): boolean =>
    from.y > y !== to.y > y && x < from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y);
  return courses.flatMap((course) => course.slice(1).filter((to, i) => crosses(course[i]!, to))).length % 2 === 1;
}

/** A point from which an entity's dimension keeps away: just inside the outline at a line, or else its middle. */
export function insideOf(entity: Entity, all: Entity[]): Vector2 {
  const courses = all.filter((one) => !one.construction).map(courseOf);
  const sides = entity.kind === 'line' ? [1e-3, -1e-3].map((way) => leftOf(runOf(entity)).multiplyScalar(way)) : [];
  const inside = sides.map((side) => side.add(middleOf(entity))).filter((point) => isInside(courses, point));
  return inside.length === 1 ? inside[0]! : new Box2().setFromPoints(all.flatMap(courseOf)).getCenter(new Vector2());
}

/** It stands off by `reach`, on the side away from `middle`. Both are in pixels. */
export function figureOf(kind: string, operands: Operand[], plane: SeenPlane, middle: Vector2, reach: number): Figure {
  const { entity, point } = operands[0]!;
  if (operands.length === 1 && !point && entity.centre) {
    const course = courseOf(entity),
      rim = plane.place(course[Math.floor(course.length / (entity.from ? 3 : 8))] ?? vector(entity.centre)),
      centre = plane.place(vector(entity.centre)),
      label = rim.clone().sub(centre).setLength(reach).add(rim);
    return { label, lines: [[kind === 'radius' ? centre : rim, label]] };
  }
  if (kind === 'angle') {
    const [one, other = one] = operands.map((operand) => plane.place(anchorOf(operand))) as [Vector2, Vector2?];
    const label = between(one, other).add({ x: 0, y: reach / 2 });
    return { label, lines: [[one, label, other]] };
  }

  const [from, to] = endsOf(operands),
    corner = { distanceX: new Vector2(to.x, from.y), distanceY: new Vector2(from.x, to.y) }[kind] ?? to;
  const start = plane.place(from),
    end = plane.place(corner),
    offset = leftOf(end.clone().sub(start)).setLength(reach);
  if (offset.dot(between(start, end).sub(middle)) < 0) offset.negate();
  const bar = [start.clone().add(offset), end.add(offset)];
  return { label: between(bar[0]!, bar[1]!), lines: [[start, ...bar, plane.place(to)]] };
}
