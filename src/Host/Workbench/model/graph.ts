import type { Signature } from './MergeTrial';

/** A revision, as DrawBranches.cs gives it. */
export interface GraphNode extends Signature {
  link: string;
  /** Its branch as that is stored, which no other branch ever has. */
  lane: string;
  branch: string;
  parent?: string;
  merged?: string;
  /** How many revisions are left out between it and its parent. */
  skipped: number;
  isHead: boolean;
  isDeleted: boolean;
  tags: string[];
}

export interface Cell {
  row: number;
  column: number;
}

export interface Line {
  from: Cell;
  to: Cell;
  /** The column in which it runs between the two. */
  column: number;
}

export interface Graph {
  /** Newest first. A number stands for so many revisions that are left out. */
  rows: (GraphNode | number)[];
  dots: (Cell & { node: GraphNode })[];
  lines: Line[];
  columns: number;
}

/** Newest first, and without the work of deleted branches that has gone into no other. */
function inUse(oldestFirst: GraphNode[]): GraphNode[] {
  const needed = new Set<string | undefined>();
  return oldestFirst.toReversed().filter((node) => {
    if (node.isDeleted && !needed.has(node.link)) return false;
    needed.add(node.parent).add(node.merged);
    return true;
  });
}

/** Main has the first column. Branches share another if their lines have no row in common. */
function columnsOf(spans: Map<string, [first: number, last: number]>): Map<string, number> {
  const columns = new Map([['main', 0]]),
    takenTo = [Infinity];
  for (const [lane, [first, last]] of [...spans].sort(([, a], [, b]) => a[0] - b[0])) {
    if (columns.has(lane)) continue;
    const free = takenTo.findIndex((end) => end <= first),
      column = free < 0 ? takenTo.length : free;
    columns.set(lane, column);
    takenTo[column] = last;
  }
  return columns;
}

export function layOut(oldestFirst: GraphNode[]): Graph {
  const nodes = inUse(oldestFirst),
    rows = nodes.flatMap((node) => (node.skipped > 0 ? [node, node.skipped] : [node]));
  const byLink = new Map(nodes.map((node) => [node.link, node])),
    rowOf = new Map(rows.map((entry, row) => [entry, row]));

  // A line runs along the branch that it belongs to: to a parent its child's, and to what was merged that one's.
  const edges = nodes.flatMap((node) => {
    const parent = byLink.get(node.parent ?? ''),
      merged = byLink.get(node.merged ?? '');
    return [
      ...(parent ? [{ from: node, to: parent, lane: node.lane }] : []),
      ...(merged ? [{ from: node, to: merged, lane: merged.lane }] : []),
    ];
  });
  const spans = new Map<string, [number, number]>();
  for (const { from, to, lane } of edges) {
    const [first, last] = spans.get(lane) ?? [Infinity, 0];
    spans.set(lane, [Math.min(first, rowOf.get(from)!), Math.max(last, rowOf.get(to)!)]);
  }

  const columns = columnsOf(spans);
  const cellOf = (node: GraphNode): Cell => ({ row: rowOf.get(node)!, column: columns.get(node.lane) ?? 0 });
  return {
    rows,
    dots: nodes.map((node) => ({ ...cellOf(node), node })),
    lines: edges.map(({ from, to, lane }) => ({ from: cellOf(from), to: cellOf(to), column: columns.get(lane)! })),
    columns: Math.max(...columns.values()) + 1,
  };
}
