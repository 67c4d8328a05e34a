import { Circle, CircleDot, MousePointer2, Redo2, Slash, Spline, Square, Undo2 } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Pen } from '../../model/sketch/Pen';
import { Button } from '../controls';
import { sentence } from '../format';
import { useShortcuts } from '../shortcuts';

const icons = { line: Slash, rectangle: Square, circle: Circle, arc: Spline, point: CircleDot };

const names = Object.keys(icons) as (keyof typeof icons)[];

/** While a sketch is open, undo and redo are of its own steps. */
export function SketchTools({ pen }: { pen: Pen }): JSX.Element {
  const undo = (): void => pen.step('undo'),
    redo = (): void => pen.step('redo'),
    { past, future } = pen.sitting;
  useShortcuts(
    {
      ...Object.fromEntries(names.map((name) => [name[0]!, () => pen.take(name)])),
      Escape: () => pen.escape(),
      Delete: () => pen.removeSelected(),
      Backspace: () => pen.removeSelected(),
      'ctrl+z': undo,
      'ctrl+shift+z': redo,
      'ctrl+y': redo,
    },
    true,
  );
  return (
    <>
      <span class="divider" />
      <Button
        label="Select"
        keys="Esc"
        icon={MousePointer2}
        isBare
        isPressed={pen.tool.value === null}
        onClick={() => pen.take(null)}
      />
      {names.map((name) => (
        <Button
          key={name}
          label={sentence(name)}
          keys={name[0]!.toUpperCase()}
          icon={icons[name]}
          isBare
          isPressed={pen.tool.value === name}
          onClick={() => pen.take(name)}
        />
      ))}
      <span class="divider" />
      <Button label="Undo a step" keys="Ctrl+Z" icon={Undo2} isBare disabled={past.value.length === 0} onClick={undo} />
      <Button
        label="Redo a step"
        keys="Ctrl+Y"
        icon={Redo2}
        isBare
        disabled={future.value.length === 0}
        onClick={redo}
      />
    </>
  );
}
