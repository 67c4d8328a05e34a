import type { JSX } from 'preact';
import { middleOf, operandOf } from '../../model/sketch/curves';
import type { Pen } from '../../model/sketch/Pen';
import type { SeenPlane } from './SeenPlane';

/** Points that coincide, or lie on a curve, show that by themselves. */
const signs: Record<string, string> = {
  horizontal: 'H',
  vertical: 'V',
  parallel: '∥',
  perpendicular: '⊥',
  tangent: 'T',
  equal: '=',
  symmetric: 'S',
  midpoint: 'M',
  fixed: 'F',
};

/** A sign for each constraint, beside what it is about. */
export function Badges({ pen, plane }: { pen: Pen; plane: SeenPlane }): JSX.Element {
  const { entities, constraints } = pen.sitting.drawing.value,
    byName = new Map<string, string>();
  for (const { kind, of } of constraints)
    for (const name of signs[kind] ? of : []) byName.set(name, `${byName.get(name) ?? ''} ${signs[kind]}`);
  return (
    <>
      {[...byName].map(([name, text]) => {
        const operand = operandOf(entities, name),
          at = operand && plane.place(operand.point ?? middleOf(operand.entity));
        return (
          at && (
            <text key={name} class="badge-sign" x={at.x + 4} y={at.y - 8}>
              {text}
            </text>
          )
        );
      })}
    </>
  );
}
