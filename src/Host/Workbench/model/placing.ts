/** Puts a feature where the pointer is, by filling in `on`, `around` and `at`. */

import { batch } from '@preact/signals';
import type { Matrix4, Vector2 } from 'three';
import type { FeatureEdit } from './FeatureEdit';
import type { Entries } from './fields';
import { frameOf, placeAround, placeIn, probe } from './frames';
import type { Spot } from './picks';

/** A point that lies at the origin of the frame in which the feature's `at` counts. */
export const originOf = (edit: FeatureEdit): Entries => [
  ['kind', '"point"'],
  ...edit.given(['on', 'around', 'anchor', 'concentric']),
];

export function moveTo(edit: FeatureEdit, { x, y }: Pick<Vector2, 'x' | 'y'>): void {
  const at = edit.field('at')!;
  edit.enter(at, [String(x), String(y), edit.texts(at)[2]!]);
}

/** Clicks are taken in turn, so that the last one counts. */
export function placeAt(design: string, edit: FeatureEdit, spot: Spot): Promise<void> {
  edit.placing = edit.placing.then(() => enterPlace(design, edit, spot));
  return edit.placing;
}

/** A face on which nothing can lie is entered all the same, so that the preview says why. */
async function enterPlace(design: string, edit: FeatureEdit, spot: Spot): Promise<void> {
  const { face, surface } = spot;
  if (face === null) return;
  const frameWith = async (...more: Entries): Promise<Matrix4> =>
    frameOf(await probe(design, [['kind', '"point"'], ['on', JSON.stringify(face)], ...more], edit.basis.value.id));
  const find = async (): Promise<{ x: number; y: number; around?: number }> => {
    if (surface === undefined || surface.kind === 'plane')
      return placeIn(await frameWith(...edit.given(['anchor', 'concentric'])), spot.point, spot.pixel);
    return { x: 0, ...placeAround([await frameWith(), await frameWith(['around', '90'])], surface, spot) };
  };
  const place = await find().catch(() => null);
  batch(() => {
    const around = String(place?.around ?? '');
    if (edit.text('on') !== face) edit.enter(edit.field('on')!, [face]);
    if (edit.text('around') !== around) edit.enter(edit.field('around')!, [around]);
    if (place) moveTo(edit, place);
  });
}
