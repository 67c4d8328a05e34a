import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import { type Item, marksOf, textOf } from '../model/references';
import type { FieldProps } from './FieldRow';

/** An edge within one feature names that once: `base/top · front`. */
function nameOf({ reference }: Item): string {
  if (typeof reference === 'string') return reference;
  const [one, other] = reference,
    owner = `${one.split('/')[0]}/`;
  return `${one} · ${other.startsWith(owner) ? other.slice(owner.length) : other}`;
}

/** The faces, edges, features or entities in a field. Each is lit while the pointer is on it. */
export function ReferenceList({ work, edit, field, items }: FieldProps & { items: Item[] }): JSX.Element {
  const isLocked = !work.open.isEditable.value;
  const enter = (changed: Item[]): void => edit.enter(field, [textOf(field, changed)]);
  const remove = (i: number): void => {
    work.hover([]);
    enter(items.toSpliced(i, 1));
  };
  return (
    <ul class="references" onPointerLeave={() => work.hover([])}>
      {items.length === 0 && (
        <li class="none" onClick={() => (edit.picking.value = field)}>
          None
        </li>
      )}
      {items.map((item, i) => (
        <li key={i} onPointerEnter={() => work.hover(marksOf(field, item))}>
          <span class="grow">{nameOf(item)}</span>
          {item.number !== undefined && (
            <input
              aria-label={`At ${nameOf(item)}`}
              value={item.number}
              readOnly={isLocked}
              onInput={(event) => enter(items.with(i, { ...item, number: event.currentTarget.value }))}
            />
          )}
          {!isLocked && (
            <button type="button" class="bare" title={`Remove ${nameOf(item)}`} onClick={() => remove(i)}>
              <X size={13} />
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}
