import type { JSX } from 'preact';
import { Vector3 } from 'three';
import { frameOf } from '../model/frames';
import type { Modelling } from '../model/Modelling';
import type { Viewport } from '../view/Viewport';
import { pathThrough } from './svg';

const square = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
] as const;

/** The plane or the axis whose form is open, where it passes the part. */
export function Datum({ work, viewport }: { work: Modelling; viewport: Viewport }): JSX.Element | null {
  const found = work.datum.fault.value === null ? work.datum.value.value : null;
  if (!found || viewport.drawings.value === 0) return null;
  const frame = frameOf(found),
    { bounds } = viewport.orbit,
    middle = bounds.getCenter(new Vector3()).applyMatrix4(frame.clone().invert()),
    reach = 0.4 * bounds.getSize(new Vector3()).length(),
    isPlane = work.edit.value?.kind === 'plane';
  const corners = isPlane
    ? square.map(([x, y]) => new Vector3(middle.x + x * reach, middle.y + y * reach, 0))
    : [-reach, reach].map((z) => new Vector3(0, 0, middle.z + z));
  return (
    <svg class="overlay datum" role="img" aria-label={isPlane ? 'The plane' : 'The axis'}>
      <path d={pathThrough(corners.map((corner) => viewport.toScreen(corner.applyMatrix4(frame))))} />
    </svg>
  );
}
