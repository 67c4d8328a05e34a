import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Row } from '../model/picture';

/** An empty one lets all through. */
export type Filter = Record<'text' | 'op' | 'kind', string>;

export const noFilter: Filter = { text: '', op: '', kind: '' };

export const isNarrowing = ({ text, op, kind }: Filter): boolean => text.trim() + op + kind !== '';

export function matches({ text, op, kind }: Filter, row: Row): boolean {
  const words = `${row.id} ${row.label ?? ''} ${row.kind} ${row.state}`.toLowerCase();
  return ['', row.op].includes(op) && ['', row.kind].includes(kind) && words.includes(text.trim().toLowerCase());
}

export function TreeFilter({ rows, filter }: { rows: Row[]; filter: Signal<Filter> }): JSX.Element {
  const present = useMemo(
    () => ({ op: new Set(rows.map((row) => row.op)), kind: new Set(rows.map((row) => row.kind)) }),
    [rows],
  );
  const choice = (name: 'op' | 'kind'): JSX.Element => (
    <select
      aria-label={`Filter by ${name}`}
      value={filter.value[name]}
      onInput={(event) => (filter.value = { ...filter.value, [name]: event.currentTarget.value })}
    >
      {[...new Set(['', filter.value[name], ...present[name]])].sort().map((value) => (
        <option key={value} value={value}>
          {value || `Any ${name}`}
        </option>
      ))}
    </select>
  );
  return (
    <div class="tree-filter">
      <input
        type="search"
        placeholder="Filter"
        aria-label="Filter the features"
        value={filter.value.text}
        onInput={(event) => (filter.value = { ...filter.value, text: event.currentTarget.value })}
      />
      {choice('kind')}
      {choice('op')}
    </div>
  );
}
