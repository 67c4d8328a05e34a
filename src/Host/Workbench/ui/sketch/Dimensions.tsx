import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Vector2 } from 'three';
import { operandOf } from '../../model/sketch/curves';
import { type Constraint, isDimension } from '../../model/sketch/drawing';
import type { Pen } from '../../model/sketch/Pen';
import { press } from '../shortcuts';
import { pathThrough } from '../svg';
import { type Figure, figureOf, insideOf } from './figures';
import type { SeenPlane } from './SeenPlane';

// In pixels: how far a dimension stands off, and about how much room its label takes.
const standOff = 28,
  labelSize = new Vector2(44, 22);

const overlap = ({ label: one }: Figure, { label: other }: Figure): boolean =>
  Math.abs(one.x - other.x) < labelSize.x && Math.abs(one.y - other.y) < labelSize.y;

const valueText = ({ value }: Constraint, measured: number | undefined): string =>
  value ?? (measured === undefined ? '' : String(Number(measured.toFixed(3))));

/** A dimension as it is written. One that only reports stands in brackets, and a formula's value has an ƒ. */
export function dimensionText(dimension: Constraint, measured: number | undefined): string {
  const { kind, value } = dimension,
    isFormula = value !== undefined && measured !== undefined && Number.isNaN(Number(value)),
    number = valueText(isFormula ? { ...dimension, value: undefined } : dimension, measured);
  const text = `${{ radius: 'R', diameter: 'Ø' }[kind] ?? ''}${number}${kind === 'angle' ? '°' : ''}`;
  return value === undefined ? `(${text})` : isFormula ? `${text} ƒ` : text;
}

function ValueInput({ pen, dimension, text }: { pen: Pen; dimension: Constraint; text: string }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    input.current!.value = text;
    input.current!.focus({ preventScroll: true });
    input.current!.select();
  }, []);
  const commit = (): void => {
    if (pen.editing.value === dimension.id) pen.setValue(dimension, input.current!.value);
  };
  return (
    <input
      ref={input}
      aria-label={`Value of ${dimension.id}`}
      title="A number or a formula. Leave it empty for a dimension that only reports"
      spellcheck={false}
      onBlur={commit}
      onKeyDown={(event) => press(event, { Enter: commit, Escape: () => (pen.editing.value = null) })}
    />
  );
}

/** Each dimension where it measures. A click on one lets its value be typed there. */
export function Dimensions({ pen, plane }: { pen: Pen; plane: SeenPlane }): JSX.Element {
  const { sitting } = pen,
    { entities, constraints } = sitting.drawing.value,
    measured = sitting.measured.value;
  const own = entities.filter((entity) => !entity.isOutside);
  const drawn: (Figure & { dimension: Constraint })[] = [];
  for (const dimension of constraints.filter(isDimension)) {
    const operands = dimension.of.flatMap((name) => operandOf(sitting.entities.value, name) ?? []);
    if (operands.length < dimension.of.length) continue;
    const middle = plane.place(insideOf(operands[0]!.entity, own));
    const tries = [1, 2, 3].map((steps) => figureOf(dimension.kind, operands, plane, middle, steps * standOff));
    const clear = tries.find((figure) => !drawn.some((other) => overlap(figure, other)));
    drawn.push({ ...(clear ?? tries[0]!), dimension });
  }

  const toneOf = ({ id }: Constraint): string => (sitting.guilty.value.has(id) ? 'guilty' : '');
  return (
    <>
      <svg class="overlay dimension-lines" aria-hidden="true">
        {drawn.map(({ dimension, lines }) => (
          <path key={dimension.id} class={toneOf(dimension)} d={lines.map(pathThrough).join('')} />
        ))}
      </svg>
      {drawn.map(({ dimension, label }) => (
        <div
          key={dimension.id}
          class={`dimension ${toneOf(dimension)} ${pen.tool.value ? 'resting' : ''}`}
          style={{ left: `${label.x}px`, top: `${label.y}px` }}
        >
          {pen.editing.value === dimension.id ? (
            <ValueInput pen={pen} dimension={dimension} text={valueText(dimension, measured.get(dimension.id))} />
          ) : (
            <button
              type="button"
              title={[dimension.id, dimension.value].filter(Boolean).join(' = ')}
              onClick={() => (pen.editing.value = dimension.id)}
            >
              {dimensionText(dimension, measured.get(dimension.id))}
            </button>
          )}
        </div>
      ))}
    </>
  );
}
