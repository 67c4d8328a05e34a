import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { FeatureEdit } from '../model/FeatureEdit';
import type { Field } from '../model/fields';
import type { Modelling } from '../model/Modelling';
import { Button } from './controls';
import { FieldRow } from './FieldRow';
import { sentence } from './format';
import { MessageInput, Outlook } from './Outlook';
import { press, useShortcuts } from './shortcuts';

interface Props {
  work: Modelling;
  edit: FeatureEdit;
  /** For a new feature: when it is stored or discarded. */
  onClose?: () => void;
}

const placing = ['on', 'around', 'at', 'rotate', 'anchor', 'concentric'];

/** These are folded away, the first kind always and the second unless the form opens with a value in them. */
const technical = ['matrix', 'attributes', 'faceAttributes', 'geometry', 'constraints'],
  rare = `anchor concentric evenOdd slices ridge along slantLength regions past unite overlap twist scale back profile
    segments tubeSegments facets near pathOf boreRadius sinkRadius sinkAngle tipAngle`.split(/\s+/);

function isFolded(edit: FeatureEdit, { name }: Field): boolean {
  const isRare = rare.includes(name) || (edit.kind === 'hole' && ['radius', 'taper', 'reversed'].includes(name));
  return technical.includes(name) || (isRare && edit.text(name) === '');
}

export function FeatureForm({ work, edit, onClose }: Props): JSX.Element {
  const form = useRef<HTMLFormElement>(null),
    folded = useMemo(() => edit.fields.filter((field) => isFolded(edit, field)), [edit]);
  const isLocked = !work.open.isEditable.value,
    isDirty = edit.isDirty.value,
    picking = work.picking.value;

  // A field that still waits for its first click is no fault.
  const foreseen = work.preview.refusal.value,
    isAwaited = picking !== null && edit.text(picking.name) === '' && foreseen?.includes(`${picking.name} is missing`),
    refusal = isAwaited ? null : foreseen;
  const wasRefused = Object.keys(edit.faults.value).length > 0,
    faults = wasRefused || refusal === null ? edit.faults.value : edit.faultsOf(refusal);
  useLayoutEffect(() => {
    const faulty = form.current?.querySelector<HTMLElement>('[aria-invalid=true]');
    faulty?.closest('details')?.setAttribute('open', '');
    if (wasRefused) faulty?.focus();
  }, [edit.faults.value, refusal]);
  useLayoutEffect(() => void (edit.isNew && form.current?.querySelector('input')?.select()), []);

  const submit = async (): Promise<void> => {
    if (!isLocked && (await edit.submit())) onClose?.();
  };
  const discard = onClose ?? (() => edit.reset()),
    stopPicking = picking && !edit.isNew ? () => (edit.picking.value = null) : undefined;

  // After a pick the view has the focus, and the form's keys must work from there too.
  const isInView = (): boolean => document.activeElement instanceof HTMLCanvasElement;
  useShortcuts({ Escape: stopPicking ?? onClose }, true);
  useLayoutEffect(() => {
    const listen = (event: KeyboardEvent): void =>
      void (isInView() && event.key === 'Enter' && form.current?.requestSubmit());
    addEventListener('keydown', listen);
    return () => removeEventListener('keydown', listen);
  }, []);

  const rows = (some: Field[]): JSX.Element[] =>
    some.map((field) => <FieldRow key={field.name} work={work} edit={edit} field={field} fault={faults[field.name]} />);
  const isNeeded = ({ name }: Field): boolean =>
    edit.text(name) !== '' || (edit.isPlaced && (name !== 'around' || faults.around !== undefined));
  const placed = placing
    .flatMap((name) => edit.field(name) ?? [])
    .filter((field) => !folded.includes(field) && isNeeded(field));
  return (
    <form
      ref={form}
      class="feature-form"
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
      onKeyDown={(event) =>
        press(event, {
          Escape: stopPicking ?? (isDirty ? discard : () => document.querySelector<HTMLElement>('.tree')?.focus()),
        })
      }
    >
      {rows(edit.fields.filter((field) => !placing.includes(field.name) && !folded.includes(field)))}
      {placed.length > 0 && <h3>Placement</h3>}
      {rows(placed)}
      <details>
        <summary>Attributes and more</summary>
        {rows(folded)}
      </details>
      {(!isLocked || edit.isNew) && (
        <footer class="commit">
          {faults[''] !== undefined && (
            <p class="fault" role="alert">
              {sentence(faults[''])}
            </p>
          )}
          {isDirty && <Outlook preview={work.preview} />}
          {isDirty && <MessageInput message={edit.message} />}
          <Button label={edit.isNew ? 'Discard' : 'Reset'} disabled={!isDirty} onClick={discard} />
          <Button
            label={edit.isNew ? 'Add feature' : 'Apply'}
            isPrimary
            disabled={!isDirty || isLocked || edit.isBusy.value}
          />
        </footer>
      )}
    </form>
  );
}
