import { useSignal } from '@preact/signals';
import { Archive, ArchiveRestore, Ellipsis, Pencil } from 'lucide-preact';
import type { JSX } from 'preact';
import { ask, path } from '../model/api';
import { tell } from '../model/notices';
import { Button, Dialog, Menu } from './controls';
import { NameDialog } from './NameDialog';

interface DesignMenuProps {
  design: string;
  isArchived?: boolean;
  /** With the new name, or with none once it is archived. */
  onMoved: (name?: string) => void;
}

/** What an admin can do to a design's name. */
export function DesignMenu({ design, isArchived, onMoved }: DesignMenuProps): JSX.Element {
  const dialog = useSignal<'rename' | 'archive' | null>(null);
  const close = (): void => void (dialog.value = null),
    verb = isArchived ? 'Restore' : 'Rename';
  const rename = async (name: string): Promise<void> => {
    await ask(path`designs/${design}/rename`, { method: 'POST', query: { name } });
    onMoved(name);
  };
  const archive = async (): Promise<void> => {
    await ask(path`designs/${design}/archive`, { method: 'POST' });
    tell('done', `Archived '${design}'.`);
    onMoved();
  };
  return (
    <>
      <Menu label={`More for ${design}`} icon={Ellipsis} isBare>
        <Button
          label={`${verb}…`}
          icon={isArchived ? ArchiveRestore : Pencil}
          onClick={() => (dialog.value = 'rename')}
        />
        {!isArchived && <Button label="Archive…" icon={Archive} onClick={() => (dialog.value = 'archive')} />}
      </Menu>
      {dialog.value === 'rename' && (
        <NameDialog
          title={`${verb} ${design}`}
          action={verb}
          initial={isArchived ? design.replace(/~\d+$/, '') : design}
          onName={rename}
          onClose={close}
        >
          <p class="quiet">
            Its history, tags and comments go with it. Links, and roles on this design alone, go by name.
          </p>
        </NameDialog>
      )}
      {dialog.value === 'archive' && (
        <Dialog title={`Archive ${design}`} action="Archive" onSubmit={archive} onClose={close}>
          <p>
            It goes out of sight for everyone, and its name is free again. Nothing is lost: you can restore it from the
            archive in the list of designs.
          </p>
        </Dialog>
      )}
    </>
  );
}
