import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { causeOf } from '../model/api';
import { faultsByField, type Field, jsonOf, textsOf } from '../model/fields';
import { Button } from './controls';
import { FieldRow } from './FieldRow';
import { sentence } from './format';
import { press } from './shortcuts';

interface Props {
  fields: Field[];
  /** Each as JSON, at `revision`. */
  values: Record<string, string | null>;
  revision: number;
  isNew?: boolean;
  isLocked: boolean;
  /** Takes the fields that were edited, or all of a new feature, and the revision at which editing began. Gives the new revision. */
  onSubmit: (changes: [name: string, json: string][], seen: number) => Promise<number>;
  onCancel?: () => void;
}

const placement = ['on', 'around', 'at', 'rotate'],
  rare = [
    'matrix',
    'anchor',
    'concentric',
    'anchor',
    'concentric',
    'attributes',
    'faceAttributes',
    'evenOdd',
    'slices',
    'ridge',
    'along',
    'slantLength',
    'regions',
    'past',
  ];

/** Fields that are being edited keep their text while others' changes come in. */
export function FeatureForm({
  fields,
  values,
  revision,
  isNew = false,
  isLocked,
  onSubmit,
  onCancel,
}: Props): JSX.Element {
  const drafts = useSignal<Record<string, string[]>>({}),
    faults = useSignal<Record<string, string>>({}),
    isBusy = useSignal(false);
  const seen = useRef(revision),
    stored = useSignal(Infinity),
    form = useRef<HTMLFormElement>(null);
  const reset = (): void => void ([drafts.value, faults.value, stored.value] = [{}, {}, Infinity]);
  if (revision >= stored.value) reset();
  const edited = Object.keys(drafts.value);
  if (edited.length === 0) seen.current = revision;
  useLayoutEffect(() => {
    const faulty = form.current?.querySelector<HTMLElement>('[aria-invalid=true]');
    faulty?.closest('details')?.setAttribute('open', '');
    faulty?.focus();
  }, [faults.value]);
  useLayoutEffect(() => void (isNew && form.current?.querySelector('input')?.select()), []);

  const textsFor = (field: Field): string[] => drafts.value[field.name] ?? textsOf(field, values[field.name]);
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    const changes: [string, string][] = [];
    for (const field of fields.filter(({ name }) => isNew || edited.includes(name))) {
      try {
        changes.push([field.name, jsonOf(field, textsFor(field))]);
      } catch {
        faults.value = { [field.name]: `This is not JSON. It must be ${field.hint}.` };
        return;
      }
    }
    if (isBusy.value || isLocked || changes.length === 0) return;
    isBusy.value = true;
    try {
      stored.value = await onSubmit(changes, seen.current);
      faults.value = {};
    } catch (refusal) {
      // The author has now been told of any change that came between, so sending it again means to overrule that.
      seen.current = revision;
      faults.value = faultsByField(
        causeOf(refusal),
        fields.map((field) => field.name),
        edited,
      );
    }
    isBusy.value = false;
  };

  // A value in one field empties those that it stands in for.
  const enter = (field: Field, texts: string[]): void => {
    const replaced = fields
      .filter((other) => field.rivals.includes(other.name) && texts.join('') !== '' && textsFor(other).join('') !== '')
      .map((other): [string, string[]] => [other.name, textsOf(other, undefined)]);
    drafts.value = { ...drafts.value, ...Object.fromEntries(replaced), [field.name]: texts };
  };

  const rows = (some: Field[]): JSX.Element[] =>
    some.map((field) => (
      <FieldRow
        key={field.name}
        field={field}
        texts={values[field.name] === null ? null : textsFor(field)}
        fault={faults.value[field.name]}
        isLocked={isLocked}
        onInput={(texts) => enter(field, texts)}
      />
    ));
  const placing = placement.flatMap((name) => fields.filter((field) => field.name === name));
  const isDirty = isNew || edited.length > 0;
  return (
    <form
      ref={form}
      class="feature-form"
      onSubmit={(event) => void submit(event)}
      onKeyDown={(event) =>
        press(event, {
          Escape: onCancel ?? (isDirty ? reset : () => document.querySelector<HTMLElement>('.tree')?.focus()),
        })
      }
    >
      {rows(fields.filter(({ name }) => !placement.includes(name) && !rare.includes(name)))}
      {placing.length > 0 && <h3>Placement</h3>}
      {rows(placing)}
      <details>
        <summary>Attributes and more</summary>
        {rows(fields.filter(({ name }) => rare.includes(name)))}
      </details>
      {faults.value[''] !== undefined && (
        <p class="fault" role="alert">
          {sentence(faults.value[''])}
        </p>
      )}
      {!isLocked && (
        <footer>
          <Button label={isNew ? 'Discard' : 'Reset'} disabled={!isDirty} onClick={onCancel ?? reset} />
          <Button label={isNew ? 'Add feature' : 'Apply'} isPrimary disabled={!isDirty || isBusy.value} />
        </footer>
      )}
    </form>
  );
}
