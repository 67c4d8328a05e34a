/** The pointer in the 3D view: it selects, or fills the field that is being picked. */

import { useLayoutEffect, useRef } from 'preact/hooks';
import { Vector2 } from 'three';
import type { Modelling } from '../model/Modelling';
import type { Mark } from '../model/picks';
import { placeAt } from '../model/placing';
import { edgesOf, isSharp } from '../view/edges';
import { Picker } from '../view/Picker';
import type { Viewport } from '../view/Viewport';

// A pointer that moves further between press and release has orbited, not clicked.
const clickSlack = 4;

export function canvasPoint({ canvas }: Viewport, event: MouseEvent): Vector2 {
  const { left, top } = canvas.getBoundingClientRect();
  return new Vector2(event.clientX - left, event.clientY - top);
}

export const pickerOf = (work: Modelling, viewport: Viewport): Picker =>
  new Picker(viewport, work.open.view.value.value!.picture);

type Listeners = Partial<
  Record<'pointerdown' | 'pointermove' | 'pointerup' | 'pointerleave' | 'click', (event: PointerEvent) => void>
>;

/** It listens for those that it is given at first. */
export function useCanvas(viewport: Viewport | null, listeners: Listeners): void {
  const latest = useRef(listeners);
  latest.current = listeners;
  useLayoutEffect(() => {
    const listening = new AbortController();
    for (const type of Object.keys(listeners) as (keyof Listeners)[])
      viewport?.canvas.addEventListener(type, (event) => latest.current[type]?.(event), { signal: listening.signal });
    return () => listening.abort();
  }, [viewport]);
}

/** Tells clicks from orbiting. `hover` runs at most once a frame, and with null when the pointer has left. */
export function useAim(
  viewport: Viewport | null,
  click: (at: Vector2) => void,
  hover: (at: Vector2 | null) => void,
): void {
  const pressed = useRef(new Vector2()),
    frame = useRef(0);
  const aim = (at: Vector2 | null): void => {
    cancelAnimationFrame(frame.current);
    frame.current = requestAnimationFrame(() => hover(at));
  };
  useLayoutEffect(() => () => cancelAnimationFrame(frame.current), []);
  useCanvas(viewport, {
    pointerdown: (event) => (pressed.current = canvasPoint(viewport!, event)),
    pointermove: (event) => aim(event.buttons === 0 ? canvasPoint(viewport!, event) : null),
    pointerleave: () => aim(null),
    click: (event) => {
      const at = canvasPoint(viewport!, event);
      if (at.distanceTo(pressed.current) > clickSlack) return;
      click(pressed.current);
      aim(null);
    },
  });
}

/** What a click would put into the field that is being picked. For edges, a face stands for all its sharp ones. */
function marksAt(work: Modelling, viewport: Viewport, at: Vector2): Mark[] {
  const wanted = work.pen.value?.sitting.needsPlane ? { to: 'face', holds: 'one' } : work.picking.value?.refers;
  if (!wanted || wanted.to === 'entity') return [];
  const picker = pickerOf(work, viewport),
    near = wanted.to === 'edge' ? picker.edgeAt(at) : null;
  if (near) return [{ edge: near.edge.faces }];
  const spot = picker.spotAt(at);
  if (spot && wanted.to === 'feature') return [{ feature: spot.feature }];
  if (!spot?.face) return [];
  const { face } = spot;
  if (wanted.to === 'face') return [{ face }];
  const rim = edgesOf(work.open.view.value.value!.picture).filter((edge) => edge.faces.includes(face) && isSharp(edge));
  const pairs = new Map(rim.map(({ faces }) => [faces.find((other) => other !== face)!, faces]));
  return wanted.holds === 'one' ? [] : [...pairs.keys()].map((other) => ({ edge: [face, other] }));
}

function click(work: Modelling, viewport: Viewport, at: Vector2): void {
  const field = work.picking.value,
    edit = work.edit.value,
    sitting = work.pen.value?.sitting;
  if (sitting && !sitting.needsPlane) return;
  const spot = pickerOf(work, viewport).spotAt(at);
  if (sitting) {
    if (spot?.face) sitting.lieOn({ on: JSON.stringify(spot.face) });
  } else if (!field || !edit) {
    work.select(spot);
  } else if (field.name === 'on') {
    if (spot) void placeAt(work.open.name, edit, spot);
  } else {
    const picked = marksAt(work, viewport, at).map((mark) =>
      'edge' in mark ? mark.edge : 'face' in mark ? mark.face : mark.feature,
    );
    if (picked.length > 0) edit.pick(field, picked);
  }
}

export function usePointing(work: Modelling, viewport: Viewport | null): void {
  const isActive = (): boolean => work.open.view.value.value !== null && !work.isMeasuring.value;
  useAim(
    viewport,
    (at) => void (isActive() && click(work, viewport!, at)),
    (at) => {
      // The pointer may have gone to a row of the tree, which has lit its feature by now.
      if (isActive() && (at || !document.querySelector('.row:hover')))
        work.hover(at ? marksAt(work, viewport!, at) : []);
    },
  );
}
