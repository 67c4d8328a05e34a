import type { ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import { type Quaternion, Vector3 } from 'three';

const length = 26;

/** The axes as the camera sees them. */
export function Triad({ attitude }: { attitude: ReadonlySignal<Quaternion> }): JSX.Element {
  const inverse = attitude.value.clone().invert();
  const axes = [...'xyz'].map((name, i) => ({
    name,
    tip: new Vector3().setComponent(i, length).applyQuaternion(inverse),
  }));
  return (
    <svg class="triad" viewBox="-40 -40 80 80" aria-hidden="true">
      {axes
        .sort((a, b) => a.tip.z - b.tip.z)
        .map(({ name, tip }) => (
          <g key={name} class={name}>
            <line x2={tip.x} y2={-tip.y} />
            <circle cx={tip.x} cy={-tip.y} r={7.5} />
            <text x={tip.x} y={-tip.y}>
              {name.toUpperCase()}
            </text>
          </g>
        ))}
    </svg>
  );
}
