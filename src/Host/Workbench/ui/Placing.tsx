import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { Matrix4, type Vector2, Vector3 } from 'three';
import { frameOf, placeIn } from '../model/frames';
import type { Modelling } from '../model/Modelling';
import { moveTo, placeAt } from '../model/placing';
import { pointInPlane } from '../view/Picker';
import type { Viewport } from '../view/Viewport';
import { canvasPoint, pickerOf } from './pointing';
import { pathThrough } from './svg';

// In pixels.
const axisLength = 46;

/** The frame in which the open form's position counts, and a handle by which the feature is dragged in it. */
export function Placing({ work, viewport }: { work: Modelling; viewport: Viewport }): JSX.Element | null {
  const edit = work.edit.value,
    origin = work.origin.fault.value === null ? work.origin.value.value : null,
    isAsking = useRef(false);
  if (!edit?.isPlaced || !origin || viewport.drawings.value === 0) return null;

  const frame = frameOf(origin),
    [x, y, z] = edit.texts(edit.field('at')!).map(Number) as [number, number, number];
  const seen = (point: Vector3): Vector2 => viewport.toScreen(point.applyMatrix4(frame));
  const start = seen(new Vector3()),
    handle = seen(new Vector3(x, y, z));

  // On a round face it follows the surface, and otherwise the plane of its frame.
  const drag = (event: PointerEvent): void => {
    if (!viewport.isHeld) return;
    const at = canvasPoint(viewport, event);
    if (edit.text('around') !== '') {
      const spot = isAsking.current ? null : pickerOf(work, viewport).spotAt(at);
      if (spot?.face !== edit.text('on')) return;
      isAsking.current = true;
      void placeAt(work.open.name, edit, spot).finally(() => (isAsking.current = false));
    } else {
      const point = pointInPlane(viewport, frame.clone().multiply(new Matrix4().makeTranslation(0, 0, z)), at);
      if (point) moveTo(edit, placeIn(new Matrix4(), new Vector3(point.x, point.y), viewport.pixel));
    }
  };
  const grab = (event: PointerEvent): void => {
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    viewport.isHeld = true;
  };
  return (
    <svg class="overlay placing" role="img" aria-label={`Frame of ${edit.text('on') || 'the part'}`}>
      {[...'xyz'].map((name, i) => {
        const tip = seen(new Vector3().setComponent(i, axisLength * viewport.pixel)),
          beyond = start.clone().lerp(tip, 1 + 9 / start.distanceTo(tip));
        return (
          start.distanceTo(tip) > 8 && (
            <g key={name} class={name}>
              <path d={pathThrough([start, tip])} />
              <text x={beyond.x} y={beyond.y}>
                {name}
              </text>
            </g>
          )
        );
      })}
      {/* A position that has a formula is not dragged, since that would lose the formula. */}
      {!Number.isNaN(x + y + z) && (
        <>
          <path class="way" d={pathThrough([start, seen(new Vector3(x, 0, 0)), seen(new Vector3(x, y, 0)), handle])} />
          <circle
            class="handle"
            cx={handle.x}
            cy={handle.y}
            r={6}
            onPointerDown={grab}
            onPointerMove={drag}
            onLostPointerCapture={() => (viewport.isHeld = false)}
          >
            <title>Drag to move</title>
          </circle>
        </>
      )}
    </svg>
  );
}
