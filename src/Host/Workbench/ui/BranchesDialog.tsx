import { useSignal } from '@preact/signals';
import { GitBranch, Pencil, RotateCcw, Tag, Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { mayAdminister } from '../model/account';
import { ask, causeOf, path, type Query } from '../model/api';
import { Followed } from '../model/Followed';
import type { GraphNode } from '../model/graph';
import { tell } from '../model/notices';
import type { OpenDesign } from '../model/OpenDesign';
import { fullName, go, type Place } from '../model/place';
import { BranchGraph } from './BranchGraph';
import { Button, Dialog, Link, Loading } from './controls';
import { sentence } from './format';
import { NameDialog } from './NameDialog';

const refreshDelay = 5000;

interface NamesProps {
  open: OpenDesign;
  nodes: GraphNode[];
  onChange: (method: string, route: string) => Promise<boolean>;
  onRename: (branch: string) => void;
}

/** The branches and tags, with what can be done to their names. */
function Names({ open, nodes, onChange, onRename }: NamesProps): JSX.Element {
  const mayWrite = open.mayWrite.value;
  const branches = (isDeleted: boolean): string[] => {
    const heads = nodes.filter((node) => node.isHead && node.isDeleted === isDeleted);
    return [...new Set(heads.map((head) => head.branch))].sort(
      (a, b) => Number(b === 'main') - Number(a === 'main') || a.localeCompare(b),
    );
  };
  const remove = async (branch: string): Promise<void> => {
    if (!(await onChange('DELETE', path`branches/${branch}`)) || branch !== open.branch) return;
    tell('done', `Deleted '${branch}'. It can be restored among the branches.`);
    go({ design: open.design });
  };
  const tags = nodes.flatMap((node) => node.tags).reverse(),
    deleted = branches(true);
  return (
    <div class="names">
      <ul aria-label="Branches">
        {branches(false).map((branch) => (
          <li key={branch} aria-current={branch === open.branch}>
            <GitBranch size={15} />
            <Link to={{ design: fullName(open.design, branch) }} class="grow clip">
              {branch}
            </Link>
            {mayWrite && branch !== 'main' && (
              <>
                <Button label={`Rename ${branch}`} icon={Pencil} isBare onClick={() => onRename(branch)} />
                <Button label={`Delete ${branch}`} icon={Trash2} isBare onClick={() => void remove(branch)} />
              </>
            )}
          </li>
        ))}
      </ul>
      {tags.length > 0 && <h3>Tags</h3>}
      <ul aria-label="Tags">
        {tags.map((tag) => (
          <li key={tag}>
            <Tag size={15} />
            <Link to={{ design: open.name, at: tag }} class="grow clip">
              {tag}
            </Link>
            {mayWrite && mayAdminister(open.design) && (
              <Button
                label={`Remove ${tag}`}
                icon={Trash2}
                isBare
                onClick={() => void onChange('DELETE', path`tags/${tag}`)}
              />
            )}
          </li>
        ))}
      </ul>
      {deleted.length > 0 && <h3>Deleted</h3>}
      <ul aria-label="Deleted branches">
        {deleted.map((branch) => (
          <li key={branch} class="quiet">
            <GitBranch size={15} />
            <span class="grow clip">{branch}</span>
            {mayWrite && (
              <Button
                label={`Restore ${branch}`}
                icon={RotateCcw}
                isBare
                onClick={() => void onChange('POST', path`branches/${branch}/restore`)}
              />
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}

export function BranchesDialog({ open, onClose }: { open: OpenDesign; onClose: () => void }): JSX.Element {
  const round = useSignal(0),
    renamed = useSignal<string | null>(null),
    refusal = useSignal<string | null>(null);
  const graph = useMemo(
    () =>
      new Followed(
        () => [round.value, open.log.namesHeard.value, open.log.revisions.value.length],
        () => ask<{ nodes: GraphNode[] }>(path`workbench/${open.design}/graph`),
      ),
    [],
  );

  // The live channel tells only of this branch's revisions.
  useEffect(() => {
    const timer = setInterval(() => document.hidden || round.value++, refreshDelay);
    return () => {
      clearInterval(timer);
      graph.dispose();
    };
  }, []);

  const send = async (method: string, route: string, query?: Query): Promise<void> => {
    refusal.value = null;
    await ask(path`designs/${open.design}/` + route, { method, query });
    round.value++;
  };
  const change = (method: string, route: string): Promise<boolean> =>
    send(method, route).then(
      () => true,
      (fault: unknown) => ((refusal.value = causeOf(fault)), false),
    );
  const rename = async (branch: string, name: string): Promise<void> => {
    await send('PATCH', path`branches/${branch}`, { rename: name });
    if (branch === open.branch) go({ design: fullName(open.design, name) });
  };
  const placeOf = ({ branch, revision, isHead }: GraphNode): Place => ({
    design: fullName(open.design, branch),
    at: isHead ? undefined : `${revision}`,
  });

  const nodes = graph.value.value?.nodes,
    fault = refusal.value ?? graph.fault.value,
    branch = renamed.value;
  const shown = open.log.revisions.value[open.view.value.value?.revision ?? -1];
  return (
    <>
      <Dialog title={`Branches of ${open.design}`} onClose={onClose}>
        {fault !== null && (
          <p class="fault" role="alert">
            {sentence(fault)}
          </p>
        )}
        <div class="branches" onClick={(event) => event.defaultPrevented && onClose()}>
          {nodes ? (
            <>
              <Names open={open} nodes={nodes} onChange={change} onRename={(name) => (renamed.value = name)} />
              <BranchGraph nodes={nodes} isShown={(node) => node.link === shown?.link} placeOf={placeOf} />
            </>
          ) : (
            fault === null && <Loading what="" />
          )}
        </div>
      </Dialog>
      {branch !== null && (
        <NameDialog
          title={`Rename the branch ${branch}`}
          action="Rename"
          initial={branch}
          onName={(name) => rename(branch, name)}
          onClose={() => (renamed.value = null)}
        />
      )}
    </>
  );
}
