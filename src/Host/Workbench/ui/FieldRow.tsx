import type { JSX } from 'preact';
import type { Field } from '../model/fields';
import { label, sentence } from './format';

interface Props {
  field: Field;
  /** Null if the value is too long to edit here. */
  texts: string[] | null;
  fault?: string;
  isLocked: boolean;
  onInput: (texts: string[]) => void;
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
};

export function FieldRow({ field, texts, fault, isLocked, onInput }: Props): JSX.Element {
  const caption = captions[field.name] ?? label(field.name),
    id = `field-${field.name}`;
  const input = (i: number): JSX.Element => {
    const { usual, label: part } = field.parts[i]!,
      text = texts![i]!;
    const common = {
      id: i === 0 ? id : `${id}-${i}`,
      title: field.shape === 'vector' && text !== '' ? text : sentence(field.hint),
      'aria-label':
        field.shape === 'vector' ? `${caption} ${part}` : field.shape === 'record' ? label(part) : undefined,
      'aria-invalid': fault !== undefined,
      'aria-describedby': fault === undefined ? undefined : `${id}-fault`,
      value: text,
      onInput: (event: Event) => onInput(texts!.with(i, (event.target as HTMLInputElement).value)),
    };
    if (field.choices) {
      return (
        <select {...common} disabled={isLocked}>
          {(text === '' || usual !== '') && <option value="">{usual === '' ? 'usual' : `${usual} (default)`}</option>}
          {field.choices.map((choice) => (
            <option key={choice} value={choice}>
              {choice}
            </option>
          ))}
        </select>
      );
    }
    const placeholder = usual || (field.shape === 'vector' ? part : field.shape === 'json' ? field.hint : '');
    return field.shape === 'json' ? (
      <textarea {...common} rows={2} readOnly={isLocked} placeholder={placeholder} spellcheck={false} />
    ) : (
      <input {...common} readOnly={isLocked} placeholder={placeholder} spellcheck={false} autocomplete="off" />
    );
  };
  return (
    <div class={`field ${field.shape}`}>
      {field.shape === 'record' && texts ? (
        field.parts.map((part, i) => (
          <>
            <label for={i === 0 ? id : `${id}-${i}`}>{label(part.label)}</label>
            {input(i)}
          </>
        ))
      ) : (
        <>
          <label for={id}>{caption}</label>
          {texts ? (
            <div class="inputs">{field.parts.map((_, i) => input(i))}</div>
          ) : (
            <span class="quiet">Too long to edit here</span>
          )}
        </>
      )}
      {fault !== undefined && (
        <p id={`${id}-fault`} class="fault" role="alert">
          {sentence(fault)}
        </p>
      )}
    </div>
  );
}
