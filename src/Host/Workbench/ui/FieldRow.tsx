import { useSignal } from '@preact/signals';
import { Braces, Crosshair } from 'lucide-preact';
import type { JSX } from 'preact';
import type { FeatureEdit } from '../model/FeatureEdit';
import type { Field } from '../model/fields';
import type { Modelling } from '../model/Modelling';
import { itemsOf } from '../model/references';
import { label, sentence } from './format';
import { loopsOf, PointTable } from './PointTable';
import { ReferenceList } from './ReferenceList';

export interface FieldProps {
  work: Modelling;
  edit: FeatureEdit;
  field: Field;
}

const captions: Record<string, string> = {
  id: 'Name',
  op: 'Operation',
  at: 'Position',
  on: 'On face',
  rotate: 'Rotation',
  of: 'Of',
  around: 'Around axis',
  back: 'Back by',
  open: 'Open faces',
  chain: 'Chain',
};

/** The schema gives no default for an op. */
function usualOp(kind: string): string {
  if (['pattern', 'mirror'].includes(kind)) return 'as its originals';
  return `${['hole', 'pocket', 'slot'].includes(kind) ? 'cut' : 'add'} (default)`;
}

function promptOf({ name, refers }: Field): string {
  const isOne = refers?.holds === 'one';
  if (name === 'on') return 'Click where it goes, or a plane in the tree.';
  if (refers?.to === 'edge') return isOne ? 'Click an edge.' : 'Click edges, or a face for all its edges.';
  if (refers?.to === 'face') return isOne ? 'Click a face, or a plane in the tree.' : 'Click faces.';
  if (refers?.to === 'entity') return `Click ${isOne ? 'a line' : 'curves'} of the sketch.`;
  return `Click ${isOne ? 'a feature' : 'features'} in the view or the tree.`;
}

export function FieldRow({ work, edit, field, fault }: FieldProps & { fault?: string }): JSX.Element {
  const caption = captions[field.name] ?? label(field.name),
    id = `field-${field.name}`,
    texts = edit.texts(field),
    isLocked = !work.open.isEditable.value,
    isPicking = work.picking.value === field,
    isText = useSignal(false);
  const enter = (i: number, text: string): void => edit.enter(field, texts.with(i, text));
  const state = {
    'aria-invalid': fault !== undefined,
    'aria-describedby': fault === undefined ? undefined : `${id}-fault`,
  };

  const input = (i: number): JSX.Element => {
    const { usual, label: part } = field.parts[i]!,
      text = texts[i]!,
      isNamed = field.shape === 'vector' || (field.shape === 'mixed' && i > 0);
    const common = {
      ...state,
      id: i === 0 ? id : `${id}-${i}`,
      title: field.shape === 'vector' && text !== '' ? text : sentence(field.hint),
      'aria-label': isNamed ? `${caption} ${part}` : field.shape === 'record' ? label(part) : undefined,
    };
    if (field.isFlag) {
      const toggle = (isSet: boolean): void => enter(i, String(isSet) === usual ? '' : String(isSet));
      const flag = { ...common, checked: (text || usual) === 'true', disabled: isLocked };
      return <input {...flag} type="checkbox" onInput={(event) => toggle(event.currentTarget.checked)} />;
    }
    const valued = {
      ...common,
      value: text,
      onInput: (event: Event) => enter(i, (event.target as HTMLInputElement).value),
    };
    if (field.choices) {
      return (
        <select {...valued} disabled={isLocked}>
          {(text === '' || usual !== '') && (
            <option value="">{usual === '' ? usualOp(edit.kind) : `${usual} (default)`}</option>
          )}
          {field.choices.map((choice) => (
            <option key={choice} value={choice}>
              {choice}
            </option>
          ))}
        </select>
      );
    }
    const isThrough = field.name === 'depth' && edit.text('upTo') === '';
    const blank = isThrough ? 'through all' : field.name === 'upTo' ? 'a face, or next' : '';
    const placeholder = usual || (isNamed ? part : field.shape === 'json' ? field.hint : blank);
    return field.shape === 'json' ? (
      <textarea {...valued} rows={2} readOnly={isLocked} placeholder={placeholder} spellcheck={false} />
    ) : (
      <input {...valued} readOnly={isLocked} placeholder={placeholder} spellcheck={false} autocomplete="off" />
    );
  };

  // A list of references or points has a control of its own, and is JSON only on request or if it is very long.
  const items = field.shape === 'json' && field.refers ? itemsOf(field, texts[0]!) : null,
    loops = loopsOf(field, texts[0]!);
  const list = items ? (
    <ReferenceList work={work} edit={edit} field={field} items={items} />
  ) : (
    loops && <PointTable work={work} edit={edit} field={field} loops={loops} />
  );
  const isTooLong = edit.basis.value.values[field.name] === null;
  return (
    <div class={`field ${field.shape} ${isPicking ? 'picking' : ''}`}>
      {isTooLong ? (
        <>
          <span class="quiet">{caption}</span>
          <span class="quiet">Too long to edit here</span>
        </>
      ) : field.shape === 'record' ? (
        field.parts.map((part, i) => (
          <>
            <label for={i === 0 ? id : `${id}-${i}`}>{label(part.label)}</label>
            {input(i)}
          </>
        ))
      ) : (
        <>
          <span class="caption">
            <label id={`${id}-caption`} for={list && !isText.value ? undefined : id}>
              {caption}
            </label>
            {(list ?? isText.value) && !isLocked && (
              <button
                type="button"
                class="bare as-text"
                title="Edit as text"
                aria-pressed={isText.value}
                onClick={() => (isText.value = !isText.value)}
              >
                <Braces size={13} />
              </button>
            )}
          </span>
          <div class="inputs">
            {list && !isText.value ? (
              <div {...state} class="grow" role="group" tabIndex={-1} aria-labelledby={`${id}-caption`}>
                {list}
              </div>
            ) : (
              field.parts.map((_, i) => input(i))
            )}
            {field.refers && !isLocked && (
              <button
                type="button"
                class="bare"
                title={`Pick ${caption.toLowerCase()}`}
                aria-pressed={isPicking}
                onClick={() => (edit.picking.value = isPicking ? null : field)}
              >
                <Crosshair size={16} />
              </button>
            )}
          </div>
        </>
      )}
      {isPicking && <p class="prompt">{promptOf(field)}</p>}
      {fault !== undefined && (
        <p id={`${id}-fault`} class="fault" role="alert">
          {sentence(fault)}
        </p>
      )}
    </div>
  );
}
