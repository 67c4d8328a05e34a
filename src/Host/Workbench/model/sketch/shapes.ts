/** What each drawing tool makes of its clicks, and of the sizes that are typed before the last. */

import { Vector2 } from 'three';
import type { Pair } from '../types';
import { between, leftOf, operandOf, pair, runOf } from './curves';
import type { Constraint, Drawing, Entity, Namer } from './drawing';
import type { Snap } from './snaps';

export interface Stroke {
  /** The last may be only where the pointer is. */
  clicks: Snap[];
  typed: string[];
  /** Those that are there already. */
  entities: Entity[];
  pixel: number;
  name: Namer;
}

export interface Shape extends Drawing {
  /** As they are drawn, in the order of the tool's. */
  sizes: number[];
  /** The first click of the next shape, if the tool goes on from this one. */
  next?: Snap;
}

interface Tool {
  /** What each click gives. */
  prompts: string[];
  /** What may be typed in place of the last. */
  sizes: string[];
  /** Null if it would have no size. */
  draw: (stroke: Stroke) => Shape | null;
}

// How many pixels an arc may be from a tangent one to be taken for that.
const pullOfTangent = 8;

const constraint = (name: Namer, kind: string, ...of: string[]): Constraint => ({ id: name(kind), kind, of });

const tied = (name: Namer, point: string, { tie }: Snap): Constraint[] =>
  tie ? [constraint(name, tie.kind, point, tie.to)] : [];

const sized = (name: Namer, stem: string, kind: string, id: string, text = ''): Constraint[] =>
  text.trim() === '' ? [] : [{ id: name(stem), kind, of: [id], value: text.trim() }];

const isTyped = ({ typed }: Stroke): boolean => typed.some((text) => text.trim() !== '');

/** A formula is drawn as the pointer has it, and the solver then gives it its size. */
const sizeOf = (text: string | undefined, drawn: number): number => (Number(text) > 0 ? Number(text) : drawn);

function drawPoint({ clicks: [only], name }: Stroke): Shape {
  const id = name('point');
  return { entities: [{ id, kind: 'point', at: pair(only!.at) }], constraints: tied(name, id, only!), sizes: [] };
}

function drawLine(stroke: Stroke): Shape | null {
  const { typed, name } = stroke,
    [start, end] = stroke.clicks as [Snap, Snap];
  const run = end.at.clone().sub(start.at),
    length = sizeOf(typed[0], run.length());
  if (length === 0) return null;
  const id = name('line'),
    to = (run.length() > 0 ? run : new Vector2(1, 0)).setLength(length).add(start.at);
  const meetsPoint = !isTyped(stroke) && end.tie?.kind === 'coincident';
  return {
    entities: [{ id, kind: 'line', from: pair(start.at), to: pair(to) }],
    constraints: [
      ...tied(name, `${id}.from`, start),
      ...(isTyped(stroke) ? [] : tied(name, `${id}.to`, end)),
      ...(end.level ? [constraint(name, end.level, id)] : []),
      ...sized(name, 'length', 'distance', id, typed[0]),
    ],
    sizes: [length],
    next: meetsPoint ? undefined : { at: to, tie: { kind: 'coincident', to: `${id}.to` } },
  };
}

function drawRectangle(stroke: Stroke): Shape | null {
  const { typed, name } = stroke,
    [start, end] = stroke.clicks as [Snap, Snap];
  const run = end.at.clone().sub(start.at),
    width = sizeOf(typed[0], Math.abs(run.x)),
    height = sizeOf(typed[1], Math.abs(run.y));
  if (width === 0 || height === 0) return null;
  const [left, low] = pair(start.at),
    [right, high] = pair(new Vector2(run.x < 0 ? -width : width, run.y < 0 ? -height : height).add(start.at));
  const corners: Pair[] = [
    [left, low],
    [right, low],
    [right, high],
    [left, high],
  ];
  const ids = corners.map(() => name('line'));
  return {
    entities: ids.map((id, i) => ({ id, kind: 'line', from: corners[i], to: corners[(i + 1) % 4] })),
    constraints: [
      ...ids.map((id, i) => constraint(name, 'coincident', `${id}.to`, `${ids[(i + 1) % 4]}.from`)),
      ...ids.map((id, i) => constraint(name, i % 2 === 0 ? 'horizontal' : 'vertical', id)),
      ...tied(name, `${ids[0]}.from`, start),
      ...(isTyped(stroke) ? [] : tied(name, `${ids[2]}.from`, end)),
      ...sized(name, 'width', 'distance', ids[0]!, typed[0]),
      ...sized(name, 'height', 'distance', ids[1]!, typed[1]),
    ],
    sizes: [width, height],
  };
}

function drawCircle(stroke: Stroke): Shape | null {
  const { typed, name } = stroke,
    [centre, rim] = stroke.clicks as [Snap, Snap];
  const diameter = sizeOf(typed[0], 2 * rim.at.distanceTo(centre.at));
  if (diameter === 0) return null;
  const id = name('circle'),
    passes = !isTyped(stroke) && rim.tie?.kind === 'coincident';
  return {
    entities: [{ id, kind: 'circle', centre: pair(centre.at), radius: Number((diameter / 2).toFixed(9)) }],
    constraints: [
      ...tied(name, `${id}.centre`, centre),
      ...(passes ? [constraint(name, 'on', rim.tie!.to, id)] : []),
      ...sized(name, 'diameter', 'diameter', id, typed[0]),
    ],
    sizes: [diameter],
  };
}

/** An arc is known by its rise: how far its middle lies to the left of its chord. */
function drawArc(stroke: Stroke): Shape | null {
  const { typed, name, pixel } = stroke,
    [start, end, through] = stroke.clicks as [Snap, Snap, Snap];
  const half = end.at.distanceTo(start.at) / 2,
    middle = between(start.at, end.at),
    left = leftOf(end.at.clone().sub(start.at)).normalize();
  const reach = through.at.clone().sub(middle),
    side = Math.sign(reach.dot(left));
  if (half === 0 || Math.abs(reach.dot(left)) < 1e-9) return null;
  const offset = (reach.lengthSq() - half ** 2) / (2 * reach.dot(left));
  let rise = offset + side * Math.hypot(offset, half);

  const tangents = [start, end].flatMap((snap) => {
    const line = snap.tie?.kind === 'coincident' ? operandOf(stroke.entities, snap.tie.to)?.entity : undefined;
    if (line?.kind !== 'line' || isTyped(stroke)) return [];
    const onwards = runOf(line).multiplyScalar(snap.tie!.to.endsWith('.to') ? 1 : -1);
    const angle = Math.atan2(onwards.dot(left), onwards.dot(middle.clone().sub(snap.at).normalize()));
    const wanted = half * Math.tan(angle / 2);
    return Math.abs(wanted - rise) < pullOfTangent * pixel && wanted * side > 1e-6 ? [{ line, wanted }] : [];
  });
  rise = tangents[0]?.wanted ?? rise;
  if (Number(typed[0]) >= half) {
    const radius = Number(typed[0]);
    rise = side * (radius + (Math.abs(rise) > half ? 1 : -1) * Math.sqrt(radius ** 2 - half ** 2));
  }

  const centre = middle.addScaledVector(left, (rise ** 2 - half ** 2) / (2 * rise)),
    [from, to] = rise < 0 ? [start, end] : [end, start],
    id = name('arc');
  return {
    entities: [{ id, kind: 'arc', centre: pair(centre), from: pair(from.at), to: pair(to.at) }],
    constraints: [
      ...tied(name, `${id}.from`, from),
      ...tied(name, `${id}.to`, to),
      ...tangents.map(({ line }) => constraint(name, 'tangent', line.id, id)),
      ...sized(name, 'radius', 'radius', id, typed[0]),
    ],
    sizes: [centre.distanceTo(start.at)],
  };
}

export const tools = {
  line: { prompts: ['its start', 'its end'], sizes: ['Length'], draw: drawLine },
  rectangle: { prompts: ['a corner', 'the opposite corner'], sizes: ['Width', 'Height'], draw: drawRectangle },
  circle: { prompts: ['its centre', 'a point of it'], sizes: ['Diameter'], draw: drawCircle },
  arc: { prompts: ['one end', 'the other end', 'a point between'], sizes: ['Radius'], draw: drawArc },
  point: { prompts: ['its place'], sizes: [], draw: drawPoint },
} satisfies Record<string, Tool>;

export type ToolName = keyof typeof tools;
