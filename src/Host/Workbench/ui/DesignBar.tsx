import { type Signal, useSignal } from '@preact/signals';
import { Check, Download, GitBranch, GitMerge, GitGraph, Keyboard, MessageSquare, Redo2, Undo2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { mayAdminister, mayEdit } from '../model/account';
import { path, Refusal } from '../model/api';
import { download, exportable } from '../model/files';
import { attempt } from '../model/notices';
import type { OpenDesign } from '../model/OpenDesign';
import { adjust, at, fullName, go, place } from '../model/place';
import type { Section } from '../view/SectionCap';
import { BranchesDialog } from './BranchesDialog';
import { Avatar, Button, Dialog, Link, Menu } from './controls';
import { DesignMenu } from './DesignMenu';
import { MergeDialog } from './MergeDialog';
import { RevertDialog } from './RevertDialog';
import { shortcutList, useShortcuts } from './shortcuts';
import { TopBar } from './TopBar';

interface RefusedUndo {
  revision: number;
  refusal: string;
}

/** Later work stands in the way of an undo or a redo. A revert can still settle that. */
function refusedUndo(fault: unknown): RefusedUndo | null {
  const refusal = fault instanceof Refusal && fault.status === 409 ? fault.message : '',
    revision = /^cannot (?:un|re)do revision (\d+):/.exec(refusal)?.[1];
  return revision === undefined ? null : { revision: Number(revision), refusal };
}

function CommentsButton({ open }: { open: OpenDesign }): JSX.Element {
  const isOpen = place.value.comment !== undefined,
    left = open.comments.all.value.filter((comment) => !comment.resolved).length;
  const toggle = (): void => adjust({ comment: isOpen ? undefined : '' });
  useShortcuts({ c: toggle });
  return (
    <button type="button" aria-pressed={isOpen} title="Comments (C)" onClick={toggle}>
      <MessageSquare size={16} />
      Comments {left > 0 && <span class="count">{left}</span>}
    </button>
  );
}

export function DesignBar({ open, section }: { open: OpenDesign; section: Signal<Section | null> }): JSX.Element {
  const dialog = useSignal<'branches' | 'merge' | 'keys' | null>(null),
    refused = useSignal<RefusedUndo | null>(null),
    isEditable = open.isEditable.value;
  const close = (): void => void (dialog.value = null);
  const step = async (verb: 'undo' | 'redo'): Promise<void> => {
    try {
      await open.step(verb);
    } catch (fault) {
      refused.value = refusedUndo(fault);
      if (refused.value === null) throw fault;
    }
  };
  const undo = (): void => attempt(step('undo')),
    redo = (): void => attempt(step('redo'));
  const follow = (name?: string): void =>
    go(name === undefined ? {} : { ...place.value, design: fullName(name, open.branch) });
  useShortcuts({
    ...(isEditable && { 'ctrl+z': undo, 'ctrl+shift+z': redo, 'ctrl+y': redo }),
    Escape: () => adjust({ feature: undefined }),
    g: () => (dialog.value = 'branches'),
    '?': () => (dialog.value = 'keys'),
  });
  const save = (format: string): void => {
    const isSection = format === 'svg' || format === 'dxf';
    const plane = isSection && section.value ? `${'xyz'[section.value.axis]}=${section.value.position}` : null;
    const fileName = `${open.name}${at.value === undefined ? '' : `-${at.value}`}.${format}`;
    attempt(download(path`designs/${open.name}/export`, { format, at: at.value, section: plane }, fileName));
  };
  return (
    <TopBar>
      <h1 class="clip">{open.design}</h1>
      {mayAdminister(open.design) && <DesignMenu design={open.design} onMoved={follow} />}
      <Menu label={open.branch} icon={GitBranch} onOpen={() => open.reloadLandmarks()}>
        {open.landmarks.value.value?.branches.map(({ branch }) => (
          <Link key={branch} to={{ design: fullName(open.design, branch) }}>
            {branch === open.branch ? <Check size={16} /> : <GitBranch size={16} />}
            {branch}
          </Link>
        ))}
      </Menu>
      <Button label="Graph" keys="G" icon={GitGraph} onClick={() => (dialog.value = 'branches')} />
      <Button label="Merge" icon={GitMerge} disabled={!isEditable} onClick={() => (dialog.value = 'merge')} />
      <span class="divider" />
      <Button label="Undo" keys="Ctrl+Z" icon={Undo2} isBare disabled={!isEditable} onClick={undo} />
      <Button label="Redo" keys="Ctrl+Shift+Z" icon={Redo2} isBare disabled={!isEditable} onClick={redo} />
      {!mayEdit(open.design) && <span class="badge">Read-only</span>}
      <span class="grow" />
      <div class="visitors" role="group" aria-label="Also here">
        {open.log.visitors.value.map(({ id, user, selection }) => (
          <Avatar key={id} user={user} title={selection === undefined ? user : `${user}, on ${selection}`} />
        ))}
      </div>
      <CommentsButton open={open} />
      <Menu label="Export" icon={Download}>
        {exportable.map(([format, description]) => (
          <button key={format} type="button" onClick={() => save(format)}>
            <code>.{format}</code> {description}
          </button>
        ))}
      </Menu>
      <Button label="Keyboard shortcuts" keys="?" icon={Keyboard} isBare onClick={() => (dialog.value = 'keys')} />
      {dialog.value === 'branches' && <BranchesDialog open={open} onClose={close} />}
      {refused.value && <RevertDialog open={open} {...refused.value} onClose={() => (refused.value = null)} />}
      {dialog.value === 'merge' && <MergeDialog open={open} onClose={close} />}
      {dialog.value === 'keys' && (
        <Dialog title="Keyboard and mouse" onClose={close}>
          <dl class="facts keys">
            {shortcutList.map(([keys, does]) => (
              <>
                <dt>{keys}</dt>
                <dd>{does}</dd>
              </>
            ))}
          </dl>
        </Dialog>
      )}
    </TopBar>
  );
}
