import { useComputed, useSignal } from '@preact/signals';
import { ChevronsDownUp, ChevronsUpDown } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { path } from '../model/api';
import type { Modelling } from '../model/Modelling';
import { attempt } from '../model/notices';
import { keysOf, type Row } from '../model/picture';
import { adjust } from '../model/place';
import { AddMenu } from './AddMenu';
import { Button } from './controls';
import { amount, count } from './format';
import { press } from './shortcuts';
import { isNarrowing, matches, noFilter, TreeFilter } from './TreeFilter';
import { rowHeight, TreeRow, type Where } from './TreeRow';

// Only the rows in sight are in the page, and so many more at each end.
const spareRows = 8;

function unfolded(rows: Row[], folded: ReadonlySet<number>): Row[] {
  let hiddenBelow = Infinity;
  return rows.filter((row) => {
    if (row.depth > hiddenBelow) return false;
    hiddenBelow = folded.has(row.key) ? row.depth : Infinity;
    return true;
  });
}

/** The nearest row that way which is not one of its own members, if it is in the same group. */
function siblingOf(rows: Row[], row: Row, step: number): Row | undefined {
  let i = rows.indexOf(row) + step;
  while ((rows[i]?.depth ?? -1) > row.depth) i += step;
  return rows[i]?.depth === row.depth ? rows[i] : undefined;
}

export function FeatureTree({ work }: { work: Modelling }): JSX.Element {
  const { open } = work,
    filter = useSignal(noFilter),
    folded = useSignal<ReadonlySet<number>>(new Set()),
    scrolled = useSignal(0);
  const dragged = useRef<Row | null>(null),
    landing = useSignal<[Row, Where] | null>(null),
    tree = useRef<HTMLDivElement>(null);
  const rows = useComputed(() => {
    const all = open.rows.value;
    return isNarrowing(filter.value) ? all.filter((row) => matches(filter.value, row)) : unfolded(all, folded.value);
  }).value;
  const selected = open.selected.value,
    index = selected ? rows.indexOf(selected) : -1;

  const fold = (row: Row, isFolded: boolean): void =>
    void (folded.value = new Set([...folded.value].filter((key) => key !== row.key).concat(isFolded ? [row.key] : [])));
  useLayoutEffect(() => {
    if (selected && index < 0 && !isNarrowing(filter.value)) {
      const around = keysOf(open.rows.value, selected.id);
      folded.value = new Set([...folded.value].filter((key) => !around.has(key)));
    }
  }, [selected?.key]);
  useLayoutEffect(() => {
    const box = tree.current!,
      top = index * rowHeight;
    if (index >= 0) box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + rowHeight - box.clientHeight));
  }, [index]);

  const move = (row: Row, where: Where, beside: Row | undefined): void => {
    if (beside && beside.key !== row.key)
      attempt(open.change(path`features/${row.id}/reorder`, { query: { [where]: beside.id } }));
  };
  const drag = (row: Row, event: DragEvent, where: Where): void => {
    if (event.type === 'dragstart') {
      dragged.current = row;
      event.dataTransfer?.setData('text/plain', row.id);
    } else if (dragged.current && event.type === 'dragover') {
      event.preventDefault();
      if (landing.value?.[0] !== row || landing.value[1] !== where) landing.value = [row, where];
    } else {
      event.preventDefault();
      if (dragged.current && event.type === 'drop') move(dragged.current, where, row);
      landing.value = null;
      dragged.current = null;
    }
  };
  const select = (to: number): void => adjust({ feature: rows[Math.max(0, Math.min(to, rows.length - 1))]?.id });
  const keys = (event: KeyboardEvent): void =>
    press(event, {
      ArrowDown: () => select(index + 1),
      ArrowUp: () => select(index - 1),
      Home: () => select(0),
      End: () => select(Infinity),
      PageDown: () => select(index + 15),
      PageUp: () => select(index - 15),
      ...(selected && {
        h: () => work.toggleHidden(selected),
        ArrowLeft: () => fold(selected, true),
        ArrowRight: () => fold(selected, false),
        Enter: () => document.querySelector<HTMLElement>('.feature-form input')?.focus(),
      }),
      ...(selected &&
        open.isEditable.value && {
          Delete: () => attempt(open.toggle(selected)),
          Backspace: () => attempt(open.toggle(selected)),
          'alt+ArrowUp': () => move(selected, 'before', siblingOf(open.rows.value, selected, -1)),
          'alt+ArrowDown': () => move(selected, 'after', siblingOf(open.rows.value, selected, 1)),
        }),
    });

  const groups = open.rows.value.filter((row) => row.kind === 'group'),
    isAllFolded = groups.every((row) => row.depth > 0 || folded.value.has(row.key)),
    hidden = open.rows.value.filter((row) => work.hidden.value.has(row.key));
  const first = Math.max(0, Math.floor(scrolled.value / rowHeight) - spareRows);
  const inSight = rows.slice(
    first,
    first + Math.ceil(Math.max(innerHeight, screen.height) / rowHeight) + 2 * spareRows,
  );
  return (
    <section class="features">
      <header>
        <h2 class="grow">
          Features <span class="quiet">{amount(open.rows.value.length)}</span>
        </h2>
        {groups.length > 0 && (
          <Button
            label={isAllFolded ? 'Expand all' : 'Collapse all'}
            icon={isAllFolded ? ChevronsUpDown : ChevronsDownUp}
            isBare
            onClick={() => (folded.value = new Set(isAllFolded ? [] : groups.map((row) => row.key)))}
          />
        )}
        <AddMenu work={work} />
      </header>
      <TreeFilter rows={open.rows.value} filter={filter} />
      {rows.length === 0 && open.view.value.value && (
        <p class="quiet">{isNarrowing(filter.value) ? 'No feature matches.' : 'No features yet.'}</p>
      )}
      <div
        ref={tree}
        class="tree"
        role="tree"
        aria-label="Features"
        tabIndex={0}
        onKeyDown={keys}
        onPointerLeave={() => work.hover([])}
        aria-activedescendant={selected && inSight.includes(selected) ? `feature-${selected.key}` : undefined}
        onScroll={(event) => (scrolled.value = event.currentTarget.scrollTop)}
      >
        <div style={{ height: `${rows.length * rowHeight}px` }}>
          {inSight.map((row, i) => (
            <TreeRow
              key={row.key}
              work={work}
              row={row}
              index={first + i}
              isFolded={folded.value.has(row.key)}
              landing={landing.value?.[0] === row ? landing.value[1] : null}
              onFold={() => fold(row, !folded.value.has(row.key))}
              onDrag={(event, where) => drag(row, event, where)}
            />
          ))}
        </div>
      </div>
      {hidden.length > 0 && (
        <p class="inline hidden-note">
          <span class="grow quiet">{count(hidden.length, 'feature')} hidden</span>
          <Button label="Show all" onClick={() => (work.hidden.value = new Set())} />
        </p>
      )}
    </section>
  );
}
