import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Box3, Vector3 } from 'three';
import { frameOf } from '../../model/frames';
import type { OpenDesign } from '../../model/OpenDesign';
import { courseOf, openEnds, operandOf, pointsOf } from '../../model/sketch/curves';
import { type Entity, isAxis, ownerOf } from '../../model/sketch/drawing';
import type { Pen, Pointer } from '../../model/sketch/Pen';
import { pointInPlane } from '../../view/Picker';
import { edgesInPlane } from '../../view/planeEdges';
import type { Viewport } from '../../view/Viewport';
import { canvasPoint, useCanvas } from '../pointing';
import { Badges } from './Badges';
import { Dimensions } from './Dimensions';
import { SeenPlane } from './SeenPlane';
import { SizeInputs } from './SizeInputs';

// Room for the dimensions around the part, and the half size of the view if there is nothing yet, in millimetres.
const zoomOut = 0.8,
  emptyReach = 40;

function boxOf({ sitting }: Pen): Box3 {
  const frame = frameOf(sitting.solved.peek()!),
    points = sitting.drawing.peek().entities.flatMap(courseOf);
  return new Box3().setFromPoints(points.map(({ x, y }) => new Vector3(x, y, 0).applyMatrix4(frame)));
}

/** Looks straight at the sketch or, while that is empty, at the part. Gives what turns the camera back. */
function face({ orbit }: Viewport, pen: Pen, hasPart: boolean): () => void {
  const frame = frameOf(pen.sitting.solved.peek()!),
    normal = new Vector3(0, 0, 1).transformDirection(frame),
    from = orbit.direction.toArray(),
    box = boxOf(pen);
  if (box.isEmpty() && hasPart) box.copy(orbit.bounds);
  if (box.isEmpty()) box.expandByPoint(new Vector3().applyMatrix4(frame)).expandByScalar(emptyReach);
  orbit.fit([normal.x, normal.y - 1e-5, normal.z], box);
  orbit.zoom(zoomOut);
  return () => orbit.fit(from, boxOf(pen).union(orbit.bounds));
}

function Curves({ pen, plane }: { pen: Pen; plane: SeenPlane }): JSX.Element {
  const { sitting } = pen,
    { entities, constraints } = sitting.drawing.value;
  const free = new Set(sitting.solved.value?.geometry.filter((one) => one.free).map((one) => one.id));
  const atFault = constraints.filter(({ id }) => sitting.guilty.value.has(id)).flatMap(({ of }) => of.map(ownerOf));
  const classOf = (entity: Entity): string =>
    [
      isAxis(entity) ? `axis ${entity.id}` : entity.isOutside ? 'outside' : free.has(entity.id) ? 'free' : 'held',
      entity.construction ? 'construction' : '',
      atFault.includes(entity.id) ? 'guilty' : '',
    ].join(' ');
  return (
    <svg class="overlay sketch" role="img" aria-label="Sketch">
      {sitting.entities.value.toReversed().map((entity) => (
        <g key={entity.id} class={classOf(entity)}>
          <path class="curve" d={plane.path(entity)} />
          {pointsOf(entity).map(([name, at]) => {
            const { x, y } = plane.place(at);
            return <circle key={name} cx={x} cy={y} r={entity.isOutside && entity.id !== 'origin' ? 2 : 3} />;
          })}
        </g>
      ))}
      {openEnds(entities).map((end, i) => (
        <circle key={i} class="open-end" cx={plane.place(end).x} cy={plane.place(end).y} r={6} />
      ))}
      <Badges pen={pen} plane={plane} />
    </svg>
  );
}

/** All that changes as the pointer moves. */
function Feedback({ pen, plane }: { pen: Pen; plane: SeenPlane }): JSX.Element {
  const snap = pen.snap.value,
    at = snap && plane.place(snap.at),
    isTangent = pen.shape.value?.constraints.some(({ kind }) => kind === 'tangent');
  const light = (name: string | undefined, tone: string): JSX.Element | null => {
    const operand = name === undefined ? undefined : operandOf(pen.sitting.entities.value, name),
      point = operand?.point && plane.place(operand.point);
    if (!operand) return null;
    return (
      <g class={tone}>
        {point ? <circle cx={point.x} cy={point.y} r={5} /> : <path class="curve" d={plane.path(operand.entity)} />}
      </g>
    );
  };
  return (
    <svg class="overlay sketch" aria-hidden="true">
      {[pen.hovered.value, snap?.tie?.to, ...pen.shown.value].map((name) => light(name, 'hovered'))}
      {pen.selection.value.map((name) => light(name, 'selected'))}
      <g>
        {pen.shape.value?.entities.map((entity) => (
          <path key={entity.id} class="curve" d={plane.path(entity)} />
        ))}
        {[...pen.clicks.value, ...(snap ? [snap] : [])].map((click, i) => (
          <circle key={i} cx={plane.place(click.at).x} cy={plane.place(click.at).y} r={3.5} />
        ))}
      </g>
      {at && (
        <text class="hint" x={at.x + 12} y={at.y - 14}>
          {[snap.tie?.kind, snap.level, isTangent && 'tangent'].filter(Boolean).join(', ')}
        </text>
      )}
    </svg>
  );
}

/** The open sketch, over the 3D view. The left button draws, and the others still move the camera. */
export function Sketcher({ open, pen, viewport }: { open: OpenDesign; pen: Pen; viewport: Viewport }): JSX.Element {
  const { sitting } = pen,
    solved = sitting.solved.value!,
    plane = new SeenPlane(viewport, solved);
  useLayoutEffect(() => {
    const { picture, result } = open.view.value.peek()!;
    const followed = sitting.drawing.peek().entities.map(({ edge }) => String(edge?.toSorted()));
    const edges = edgesInPlane(picture, frameOf(solved), sitting.id, sitting.namer());
    sitting.edges.value = edges.filter(({ edge }) => !followed.includes(String(edge!.toSorted())));
    viewport.orbit.lend(true);
    const turnBack = face(viewport, pen, result.bounds !== null);
    viewport.isHeld = true;
    return () => {
      viewport.isHeld = false;
      viewport.orbit.lend(false);
      turnBack();
    };
  }, [pen]);

  const handle =
    (action: (pointer: Pointer) => void, isOfLeftButton = true) =>
    (event: PointerEvent): void => {
      const at = pointInPlane(viewport, frameOf(solved), canvasPoint(viewport, event));
      if (at && (event.button === 0 || !isOfLeftButton)) action({ at, pixel: viewport.pixel });
    };
  useCanvas(viewport, {
    pointerdown: handle((pointer) => pen.press(pointer)),
    pointermove: handle((pointer) => pen.move(pointer), false),
    pointerup: handle((pointer) => pen.release(pointer)),
  });
  return (
    <>
      <Curves pen={pen} plane={plane} />
      <Feedback pen={pen} plane={plane} />
      <Dimensions pen={pen} plane={plane} />
      <SizeInputs pen={pen} plane={plane} viewport={viewport} />
    </>
  );
}
