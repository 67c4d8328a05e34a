import { type Signal, useSignal } from '@preact/signals';
import { Check, Download, GitBranch, GitMerge, Keyboard, Redo2, Undo2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { mayEdit } from '../model/account';
import { path } from '../model/api';
import { download, exportable } from '../model/files';
import { attempt } from '../model/notices';
import type { OpenDesign } from '../model/OpenDesign';
import { adjust, at, fullName } from '../model/place';
import type { Section } from '../view/SectionCap';
import { Avatar, Button, Dialog, Link, Menu } from './controls';
import { MergeDialog } from './MergeDialog';
import { shortcutList, useShortcuts } from './shortcuts';
import { TopBar } from './TopBar';

export function DesignBar({ open, section }: { open: OpenDesign; section: Signal<Section | null> }): JSX.Element {
  const dialog = useSignal<'merge' | 'keys' | null>(null),
    isEditable = open.isEditable.value;
  const close = (): void => void (dialog.value = null);
  const undo = (): void => attempt(open.step('undo')),
    redo = (): void => attempt(open.step('redo'));
  useShortcuts({
    ...(isEditable && { 'ctrl+z': undo, 'ctrl+shift+z': redo, 'ctrl+y': redo }),
    Escape: () => adjust({ feature: undefined }),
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
      <Menu label={open.branch} icon={GitBranch} onOpen={() => open.reloadLandmarks()}>
        {open.landmarks.value.value?.branches.map(({ branch }) => (
          <Link key={branch} to={{ design: fullName(open.design, branch) }}>
            {branch === open.branch ? <Check size={16} /> : <GitBranch size={16} />}
            {branch}
          </Link>
        ))}
      </Menu>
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
      <Menu label="Export" icon={Download}>
        {exportable.map(([format, description]) => (
          <button key={format} type="button" onClick={() => save(format)}>
            <code>.{format}</code> {description}
          </button>
        ))}
      </Menu>
      <Button label="Keyboard shortcuts" keys="?" icon={Keyboard} isBare onClick={() => (dialog.value = 'keys')} />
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
