import { ChevronDown, ChevronRight, Eye, EyeOff, TriangleAlert } from 'lucide-preact';
import type { JSX } from 'preact';
import { attempt } from '../model/notices';
import type { OpenDesign } from '../model/OpenDesign';
import type { Row } from '../model/picture';
import { adjust } from '../model/place';
import { Avatar } from './controls';
import { iconOf } from './kindIcons';

export const rowHeight = 28;

const indent = 16,
  mostIndented = 8;

export type Where = 'before' | 'after' | 'into';

interface Props {
  open: OpenDesign;
  row: Row;
  index: number;
  isFolded: boolean;
  /** Where a dragged feature would land. */
  landing: Where | null;
  onFold: () => void;
  onDrag: (event: DragEvent, where: Where) => void;
}

/** Its buttons are for the mouse. The tree has keys that do the same. */
export function TreeRow({ open, row, index, isFolded, landing, onFold, onDrag }: Props): JSX.Element {
  const Icon = iconOf(row.kind),
    isGroup = row.kind === 'group',
    isEditable = open.isEditable.value;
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
      class={`row ${row.state} ${landing ?? ''}`}
      title={row.error}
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
      onClick={() => adjust({ feature: row.id })}
    >
      <span class="fold" onClick={isGroup ? alone(onFold) : undefined}>
        {isGroup && (isFolded ? <ChevronRight size={14} /> : <ChevronDown size={14} />)}
      </span>
      <Icon size={16} class="kind" />
      <span class="clip name">{row.id}</span>
      {row.error !== undefined && <TriangleAlert size={15} class="alarm" />}
      {open.log.visitors.value
        .filter((visitor) => visitor.selection === row.id)
        .map(({ id, user }) => (
          <Avatar key={id} user={user} />
        ))}
      <span class="op">{row.op !== 'add' && row.op}</span>
      {isEditable && (
        <span
          class="toggle"
          title={row.cancelled ? 'Restore' : 'Cancel'}
          onClick={alone(() => attempt(open.toggle(row)))}
        >
          {row.cancelled ? <EyeOff size={15} /> : <Eye size={15} />}
        </span>
      )}
    </div>
  );
}
