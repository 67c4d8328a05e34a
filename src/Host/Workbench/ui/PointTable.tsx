import { Plus, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { type Field, parseExactly } from '../model/fields';
import { Button } from './controls';
import type { FieldProps } from './FieldRow';

/** Each number as it is typed. A plain list of points is one loop. */
type Loops = string[][][];

const mostPoints = 60;

const isNested = (value: unknown, depth: number): boolean =>
  depth === 0 ? typeof value === 'string' : Array.isArray(value) && value.every((item) => isNested(item, depth - 1));

/** Null unless the text is a short list of points, or of loops of them. */
export function loopsOf({ points }: Field, text: string): Loops | null {
  if (!points) return null;
  try {
    const value = parseExactly(text.trim() || '[]'),
      loops = points.areInLoops ? value : [value];
    return isNested(loops, 3) && (loops as Loops).flat().length <= mostPoints ? (loops as Loops) : null;
  } catch {
    return null;
  }
}

export function PointTable({ work, edit, field, loops }: FieldProps & { loops: Loops }): JSX.Element {
  const { columns, least, areInLoops } = field.points!,
    names = (least < columns ? ['x', 'y', 'arc °'] : ['x', 'y', 'z']).slice(0, columns),
    isLocked = !work.open.isEditable.value,
    blank = names.slice(0, least).map(() => '');
  const enter = (changed: Loops): void => {
    const kept = changed.filter((loop) => loop.length > 0);
    edit.enter(field, [kept.length === 0 ? '' : JSON.stringify(areInLoops ? kept : kept[0])]);
  };
  const typed = (point: string[], column: number, text: string): string[] =>
    names.map((_, i) => (i === column ? text : (point[i] ?? ''))).filter((cell, i) => i < least || cell !== '');
  return (
    <div class="points">
      {loops.map((loop, l) => (
        <div key={l} class="loop">
          {loop.map((point, p) => (
            <div key={p} class="point">
              {names.map((name, i) => (
                <input
                  key={name}
                  aria-label={`${areInLoops ? `Loop ${l + 1}, point` : 'Point'} ${p + 1} ${name}`}
                  placeholder={name}
                  value={point[i] ?? ''}
                  readOnly={isLocked}
                  onInput={(event) => enter(loops.with(l, loop.with(p, typed(point, i, event.currentTarget.value))))}
                />
              ))}
              {!isLocked && (
                <button
                  type="button"
                  class="bare"
                  title="Remove this point"
                  onClick={() => enter(loops.with(l, loop.toSpliced(p, 1)))}
                >
                  <X size={13} />
                </button>
              )}
            </div>
          ))}
          {!isLocked && <Button label="Add point" icon={Plus} onClick={() => enter(loops.with(l, [...loop, blank]))} />}
        </div>
      ))}
      {!isLocked && areInLoops && <Button label="Add loop" icon={Plus} onClick={() => enter([...loops, [blank]])} />}
    </div>
  );
}
