import { GitBranch, Tag } from 'lucide-preact';
import type { JSX } from 'preact';
import { type Cell, type GraphNode, layOut, type Line } from '../model/graph';
import type { Place } from '../model/place';
import { Avatar, Link } from './controls';
import { count, sentence, when } from './format';

const rowHeight = 30,
  columnWidth = 18,
  colours = 6;

const xOf = (column: number): number => (column + 0.5) * columnWidth,
  yOf = (row: number): number => (row + 0.5) * rowHeight;

const colourClass = (column: number): string => `lane-${column === 0 ? 0 : 1 + ((column - 1) % (colours - 1))}`;

/** It bends within one row, at whichever end is in another column. */
function courseOf({ from, to, column }: Line): string {
  const bend = (start: Cell, end: Cell): string => {
    const middle = (yOf(start.row) + yOf(end.row)) / 2;
    return `C${xOf(start.column)} ${middle} ${xOf(end.column)} ${middle} ${xOf(end.column)} ${yOf(end.row)}`;
  };
  const leaves = from.column === column ? '' : bend(from, { row: from.row + 1, column }),
    arrives = to.column === column ? `V${yOf(to.row)}` : `V${yOf(to.row - 1)}${bend({ row: to.row - 1, column }, to)}`;
  return `M${xOf(from.column)} ${yOf(from.row)}${leaves}${arrives}`;
}

function Entry({ node, column }: { node: GraphNode; column: number }): JSX.Element {
  return (
    <>
      <span class="number quiet">{node.revision}</span>
      {node.isHead && (
        <span
          class={`chip ${node.isDeleted ? 'deleted' : colourClass(column)}`}
          title={node.isDeleted ? 'Deleted' : undefined}
        >
          <GitBranch size={12} />
          <span class="clip">{node.branch}</span>
        </span>
      )}
      {node.tags.map((tag) => (
        <span key={tag} class="chip tag">
          <Tag size={12} />
          <span class="clip">{tag}</span>
        </span>
      ))}
      <span class="grow clip" title={node.summary}>
        {sentence(node.summary)} {node.message !== undefined && <q class="quiet">{node.message}</q>}
      </span>
      <Avatar user={node.author} />
      <time class="quiet">{when(node.time)}</time>
    </>
  );
}

interface BranchGraphProps {
  nodes: GraphNode[];
  /** The revision on the screen. */
  isShown: (node: GraphNode) => boolean;
  placeOf: (node: GraphNode) => Place;
}

export function BranchGraph({ nodes, isShown, placeOf }: BranchGraphProps): JSX.Element {
  const { rows, dots, lines, columns } = layOut(nodes),
    width = columns * columnWidth;
  const columnOf = new Map(dots.map(({ node, column }) => [node, column]));
  return (
    <div class="graph">
      <ol aria-label="Revisions of all branches">
        {rows.map((row, i) => {
          const style = { height: `${rowHeight}px`, paddingLeft: `${width + 8}px` };
          if (typeof row === 'number')
            return (
              <li key={i} class="skipped quiet" style={style}>
                {count(row, 'more revision')}
              </li>
            );
          const entry = <Entry node={row} column={columnOf.get(row)!} />;
          return (
            <li key={row.link} style={style} aria-current={isShown(row)}>
              {row.isDeleted ? (
                <span class="entry">{entry}</span>
              ) : (
                <Link to={placeOf(row)} class="entry">
                  {entry}
                </Link>
              )}
            </li>
          );
        })}
      </ol>
      <svg width={width} height={rows.length * rowHeight} aria-hidden="true">
        {lines.map((line, i) => (
          <path key={i} d={courseOf(line)} class={colourClass(line.column)} />
        ))}
        {dots.map(({ node, row, column }) => (
          <circle
            key={node.link}
            cx={xOf(column)}
            cy={yOf(row)}
            r={4}
            class={`${colourClass(column)}${node.merged === undefined ? '' : ' merge'}`}
          />
        ))}
      </svg>
    </div>
  );
}
