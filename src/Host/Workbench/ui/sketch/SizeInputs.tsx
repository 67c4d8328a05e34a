import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Pen } from '../../model/sketch/Pen';
import { tools } from '../../model/sketch/shapes';
import type { Viewport } from '../../view/Viewport';
import { useCanvas } from '../pointing';
import { press } from '../shortcuts';
import type { SeenPlane } from './SeenPlane';

interface Props {
  pen: Pen;
  plane: SeenPlane;
  viewport: Viewport;
}

/** The sizes of the shape that is being drawn, beside the pointer. One that is typed becomes a dimension. */
export function SizeInputs({ pen, plane, viewport }: Props): JSX.Element | null {
  const box = useRef<HTMLDivElement>(null),
    tool = pen.tool.value,
    snap = pen.snap.value,
    sizes = tool && pen.awaitsLastClick.value ? tools[tool].sizes : [];
  const inputs = (): HTMLInputElement[] => [...(box.current?.querySelectorAll('input') ?? [])];
  const focus = (i: number): void => inputs()[i % sizes.length]?.focus({ preventScroll: true });
  useLayoutEffect(() => focus(0), [pen.clicks.value]);
  useCanvas(viewport, { pointerup: () => focus(0) });
  if (!snap || sizes.length === 0) return null;

  const at = plane.place(snap.at);
  const type = (): void => void (pen.typed.value = inputs().map((input) => input.value));
  const keys = (event: KeyboardEvent): void =>
    press(event, {
      Enter: () => pen.complete(),
      Escape: () => pen.escape(),
      Tab: () => focus(inputs().indexOf(event.target as HTMLInputElement) + 1),
      'ctrl+z': () => pen.step('undo'),
    });
  return (
    <div ref={box} class="card sizes" style={{ left: `${at.x + 16}px`, top: `${at.y + 16}px` }} onKeyDown={keys}>
      {sizes.map((name, i) => (
        <label key={name}>
          {name}
          <input
            value={pen.typed.value[i] ?? ''}
            placeholder={String(Number(pen.shape.value?.sizes[i]?.toFixed(2) ?? 0))}
            spellcheck={false}
            onInput={type}
          />
        </label>
      ))}
    </div>
  );
}
