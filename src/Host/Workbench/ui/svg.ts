import type { Vector2 } from 'three';

export const pathThrough = (points: Vector2[]): string =>
  points.map(({ x, y }, i) => `${i === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');
