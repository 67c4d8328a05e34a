import { Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Box3, type Vector2, Vector3 } from 'three';
import type { OpenDesign } from '../model/OpenDesign';
import { adjust, place } from '../model/place';
import type { Triple } from '../model/types';
import { Picker } from '../view/Picker';
import type { Viewport } from '../view/Viewport';
import { brief } from './format';

// Looking whether a pin is in sight takes a ray through the part, so it waits for the camera to rest.
const restDelay = 120;

const pinStep = 22;

/** The comments' pins, over the 3D view. One on the far side of the part is faint. */
export function CommentPins({ open, viewport }: { open: OpenDesign; viewport: Viewport }): JSX.Element | null {
  const { comments } = open,
    view = open.view.value.value!,
    drawing = viewport.drawings.value,
    shown = comments.shown.value,
    current = place.value.comment;
  const [behind, setBehind] = useState<string[]>([]);
  const pins = shown.flatMap((comment) => (comment.now?.point ? [{ ...comment, point: comment.now.point }] : []));
  useEffect(() => {
    const picker = new Picker(viewport, view.picture);
    const look = (): void =>
      setBehind(pins.filter(({ point }) => !picker.isInSight(new Vector3(...point))).map(({ id }) => id));
    const timer = setTimeout(look, restDelay);
    return () => clearTimeout(timer);
  }, [drawing, shown]);

  // Choosing a comment brings its pin onto the screen.
  const chosen = pins.find(({ id }) => id === current);
  useEffect(() => {
    if (chosen && !viewport.orbit.sees(new Box3().setFromArray(chosen.point))) viewport.orbit.fit();
  }, [chosen?.id]);
  if (view.step !== undefined) return null;

  // A pin that would cover an earlier one stands beside it.
  const taken: Vector2[] = [];
  const position = (point: Triple): { left: string; top: string } => {
    const at = viewport.toScreen(new Vector3(...point));
    while (taken.some((other) => other.distanceTo(at) < pinStep / 2)) at.x += pinStep;
    taken.push(at);
    return { left: `${at.x}px`, top: `${at.y}px` };
  };
  const draft = current !== undefined && open.mayWrite.value ? comments.target.value?.point : undefined;
  return (
    <div class="pins">
      {pins.map(({ id, number, author, text, point, resolved }) => (
        <button
          key={id}
          type="button"
          class={`pin${behind.includes(id) ? ' behind' : ''}${resolved ? ' resolved' : ''}`}
          style={position(point)}
          aria-label={`Pin ${number}`}
          aria-current={id === current}
          title={`${author}: ${brief(text)}`}
          onClick={() => adjust({ comment: id, feature: undefined })}
        >
          {number}
        </button>
      ))}
      {draft && (
        <span class="pin draft" style={position(draft)}>
          <Plus size={14} />
        </span>
      )}
    </div>
  );
}
