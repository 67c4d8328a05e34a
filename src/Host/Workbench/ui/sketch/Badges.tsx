import type { JSX } from 'preact';
import { middleOf, operandOf } from '../../model/sketch/curves';
import { ownerOf } from '../../model/sketch/drawing';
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

const mostShown = 30;

/** A sign for each constraint, beside what it is about. A crowded sketch has them only where it is pointed at. */
export function Badges({ pen, plane }: { pen: Pen; plane: SeenPlane }): JSX.Element {
  const { entities, constraints } = pen.sitting.drawing.value,
    byName = new Map<string, string>();
  for (const { kind, of } of constraints)
    for (const name of signs[kind] ? of : []) byName.set(name, `${byName.get(name) ?? ''} ${signs[kind]}`);
  const pointed = byName.size > mostShown ? [...pen.selection.value, pen.hovered.value ?? ''].map(ownerOf) : null;
  const shown = [...byName].filter(([name]) => pointed?.includes(ownerOf(name)) ?? true);
  return (
    <>
      {shown.map(([name, text]) => {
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
