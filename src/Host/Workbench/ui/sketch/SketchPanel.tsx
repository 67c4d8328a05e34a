import { useSignal } from '@preact/signals';
import { PencilRuler, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { causeOf } from '../../model/api';
import type { Modelling } from '../../model/Modelling';
import { openEnds } from '../../model/sketch/curves';
import { isDimension, ownerOf } from '../../model/sketch/drawing';
import type { Pen } from '../../model/sketch/Pen';
import { tools } from '../../model/sketch/shapes';
import { Button, Dialog } from '../controls';
import { count, freedomInWords, sentence } from '../format';
import { MessageInput, Outlook } from '../Outlook';
import { dimensionText } from './Dimensions';

const planes: Record<string, Record<string, string>> = {
  'Top (XY)': {},
  'Front (XZ)': { rotate: '[90,0,0]' },
  'Right (YZ)': { rotate: '[90,0,90]' },
};

function promptOf(pen: Pen): string {
  const name = pen.tool.value;
  if (name === null) return 'Click points and curves to constrain them. Drag what is blue.';
  const { prompts, sizes } = tools[name],
    mayType = pen.awaitsLastClick.value && sizes.length > 0;
  const typing = mayType ? `, or type its ${sizes.join(' and ').toLowerCase()} and press Enter` : '';
  return `${sentence(name)}: click ${prompts[pen.clicks.value.length]}${typing}. Esc stops.`;
}

function Constraints({ pen }: { pen: Pen }): JSX.Element {
  const { sitting, selected } = pen,
    guilty = sitting.guilty.value,
    measured = sitting.measured.value;
  const listed = sitting.drawing.value.constraints
    .filter(({ of }) => selected.length === 0 || of.some((name) => selected.includes(ownerOf(name))))
    .toSorted((a, b) => +guilty.has(b.id) - +guilty.has(a.id) || +isDimension(b) - +isDimension(a));
  return (
    <section aria-label="Constraints">
      {listed.length > 0 && <h3>Constraints{selected.length > 0 && ' of the selection'}</h3>}
      <ul class="references" onPointerLeave={() => (pen.shown.value = [])}>
        {listed.map((constraint) => (
          <li
            key={constraint.id}
            class={guilty.has(constraint.id) ? 'guilty' : undefined}
            onPointerEnter={() => (pen.shown.value = constraint.of)}
          >
            <span class="grow clip" title={constraint.of.join(', ')}>
              {constraint.id}{' '}
              {!constraint.id.startsWith(constraint.kind) && <span class="quiet">{constraint.kind}</span>}
            </span>
            {isDimension(constraint) && (
              <span title={constraint.value}>{dimensionText(constraint, measured.get(constraint.id))}</span>
            )}
            <button
              type="button"
              class="bare"
              title={`Remove ${constraint.id}`}
              onClick={() => pen.removeConstraint(constraint.id)}
            >
              <X size={13} />
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Progress({ pen }: { pen: Pen }): JSX.Element {
  const { sitting } = pen,
    { entities } = sitting.drawing.value,
    freedom = sitting.solved.value!.freedom,
    ends = openEnds(entities).length;
  return (
    <>
      {sitting.fault.value === null && (
        <p
          class={`callout ${freedom === 0 && entities.length > 0 ? 'settled' : ''}`}
          role="status"
          aria-label="Freedom"
          aria-busy={sitting.isSolving.value}
        >
          <strong>{entities.length === 0 ? 'Nothing is drawn yet' : freedomInWords(freedom)}</strong>
          {ends > 0 && <small>{count(ends, 'open end')}</small>}
        </p>
      )}
      <p class="quiet sketch-prompt">{promptOf(pen)}</p>
      <div class="offers" role="group" aria-label="Constrain the selection">
        {pen.offers.value.map((offer) => (
          <Button key={offer.label} label={offer.label} onClick={() => void pen.constrain(offer)} />
        ))}
        {pen.selected.length > 0 && (
          <>
            <Button label="Construction" onClick={() => pen.toggleConstruction()} />
            <Button label="Delete" keys="Del" onClick={() => pen.removeSelected()} />
          </>
        )}
      </div>
      <Constraints pen={pen} />
    </>
  );
}

/** Beside the sketcher: the choice of a plane, then the state of the sketch, and the way out. */
export function SketchPanel({ work, pen }: { work: Modelling; pen: Pen }): JSX.Element {
  const { sitting } = pen,
    refusal = useSignal<string | null>(null),
    isAsking = useSignal(false),
    isNew = sitting.id === undefined;
  const close = (): void => void (work.pen.value = null);
  useEffect(() => {
    const warn = (event: Event): void => void (sitting.isDirty && event.preventDefault());
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [pen]);
  useEffect(() => void (refusal.value = null), [sitting.past.value, sitting.name.value]);

  const finish = (event: Event): void => {
    event.preventDefault();
    sitting.finish().then(close, (cause: unknown) => (refusal.value = causeOf(cause)));
  };
  const fault = refusal.value ?? work.preview.refusal.value,
    isSolved = !sitting.needsPlane && sitting.fault.value === null && !sitting.isSolving.value;
  return (
    <>
      <header>
        <PencilRuler size={20} class="kind" />
        <h2 class="grow title">{sitting.id ?? 'New sketch'}</h2>
      </header>
      <form class="feature-form sketch-form" onSubmit={finish}>
        {isNew && (
          <div class="field">
            <label for="sketch-name">Name</label>
            <input
              id="sketch-name"
              required
              value={sitting.name.value}
              onInput={(event) => (sitting.name.value = event.currentTarget.value)}
            />
          </div>
        )}
        {sitting.fault.value !== null && (
          <p class="callout failed" role="alert">
            {sentence(sitting.fault.value)}
          </p>
        )}
        {!sitting.needsPlane && <Progress pen={pen} />}
        {sitting.needsPlane && isNew && (
          <>
            <p class="callout">Click a face in the view or a plane in the tree, or take one of these.</p>
            <div class="offers">
              {Object.entries(planes).map(([name, fields]) => (
                <Button key={name} label={name} onClick={() => sitting.lieOn(fields)} />
              ))}
            </div>
          </>
        )}
        <footer class="commit">
          {fault !== null && (
            <p class="fault" role="alert">
              {sentence(fault)}
            </p>
          )}
          {!isNew && <Outlook preview={work.preview} />}
          {!sitting.needsPlane && <MessageInput message={sitting.message} />}
          <Button label="Discard" onClick={() => (sitting.isDirty ? (isAsking.value = true) : close())} />
          <Button
            label="Finish sketch"
            isPrimary
            disabled={!isSolved || !work.open.isEditable.value || sitting.isBusy.value}
          />
        </footer>
      </form>
      {isAsking.value && (
        <Dialog
          title="Discard your changes?"
          action="Discard"
          onSubmit={close}
          onClose={() => (isAsking.value = false)}
        >
          <p>Nothing that you have drawn since you opened the sketch is stored.</p>
        </Dialog>
      )}
    </>
  );
}
