import { Ban, ChevronDown, ChevronRight, Eye, EyeOff, Pencil, RotateCcw, TriangleAlert } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Modelling } from '../model/Modelling';
import { attempt } from '../model/notices';
import { datums, type Row } from '../model/picture';
import { Avatar } from './controls';
import { iconOf } from './kindIcons';

export const rowHeight = 28;

const indent = 16,
  mostIndented = 8;

// A label that is longer is a remark, and the id comes first.
const longestName = 32;

export type Where = 'before' | 'after' | 'into';

interface Props {
  work: Modelling;
  row: Row;
  index: number;
  isFolded: boolean;
  /** Where a dragged feature would land. */
  landing: Where | null;
  onFold: () => void;
  onDrag: (event: DragEvent, where: Where) => void;
}

/** Its buttons are for the mouse. The tree has keys that do the same. */
export function TreeRow({ work, row, index, isFolded, landing, onFold, onDrag }: Props): JSX.Element {
  const { open } = work,
    isHidden = work.hidden.value.has(row.key),
    Icon = iconOf(row.kind),
    isGroup = row.kind === 'group',
    isEditable = open.isEditable.value;
  const [name, aside] = row.label && row.label.length <= longestName ? [row.label, row.id] : [row.id, row.label];
  const drag = (event: DragEvent): void => {
    const share = (event.clientY - (event.currentTarget as Element).getBoundingClientRect().top) / rowHeight;
    onDrag(event, isGroup && Math.abs(share - 0.5) < 0.25 ? 'into' : share < 0.5 ? 'before' : 'after');
  };
  const alone =
    (action: () => void) =>
    (event: Event): void => {
      event.stopPropagation();
      action();
    };
  return (
    <div
      id={`feature-${row.key}`}
      role="treeitem"
      class={`row ${row.state} ${landing ?? ''} ${work.hiddenKeys.value.has(row.key) ? 'unseen' : ''}`}
      title={row.error ?? (row.label === undefined ? undefined : `${row.label} (${row.id})`)}
      aria-label={row.state === 'active' ? row.id : `${row.id}, ${row.state}`}
      aria-level={row.depth + 1}
      aria-selected={open.selected.value === row}
      aria-expanded={isGroup ? !isFolded : undefined}
      style={{ top: `${index * rowHeight}px`, paddingLeft: `${4 + indent * Math.min(row.depth, mostIndented)}px` }}
      draggable={isEditable}
      onDragStart={drag}
      onDragOver={drag}
      onDrop={drag}
      onDragEnd={drag}
      onClick={() => {
        work.hover([]);
        work.choose(row);
      }}
      onPointerMove={() => work.hover(open.selected.value === row ? [] : [{ feature: row.id }])}
    >
      <span class="fold" onClick={isGroup ? alone(onFold) : undefined}>
        {isGroup && (isFolded ? <ChevronRight size={14} /> : <ChevronDown size={14} />)}
      </span>
      <Icon size={16} class="kind" />
      <span class="clip name">
        {name} <span class="quiet">{aside}</span>
      </span>
      {work.editOf(row)?.isDirty.value && (
        <span class="unapplied" title="Has changes that are not applied">
          <Pencil size={13} />
        </span>
      )}
      {row.error !== undefined && <TriangleAlert size={15} class="alarm" />}
      {open.log.visitors.value
        .filter((visitor) => visitor.selection === row.id)
        .map(({ id, user }) => (
          <Avatar key={id} user={user} />
        ))}
      <span class="op">{row.op !== 'add' && row.op}</span>
      {isEditable && (
        <span
          class={`toggle ${row.cancelled ? 'set' : ''}`}
          title={row.cancelled ? 'Restore for everyone' : 'Cancel for everyone'}
          onClick={alone(() => attempt(open.toggle(row)))}
        >
          {row.cancelled ? <RotateCcw size={15} /> : <Ban size={15} />}
        </span>
      )}
      {!datums.includes(row.kind) && row.state === 'active' && (
        <span
          class={`toggle ${isHidden ? 'set' : ''}`}
          title={isHidden ? 'Show in your view' : 'Hide in your view'}
          onClick={alone(() => work.toggleHidden(row))}
        >
          {isHidden ? <EyeOff size={15} /> : <Eye size={15} />}
        </span>
      )}
    </div>
  );
}
