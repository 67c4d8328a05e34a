import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { MergeTrial } from '../model/MergeTrial';
import { tell } from '../model/notices';
import type { OpenDesign } from '../model/OpenDesign';
import { adjust } from '../model/place';
import { Avatar, Dialog } from './controls';
import { brief, sentence, when } from './format';
import { TrialView } from './TrialView';

interface RevertDialogProps {
  open: OpenDesign;
  revision: number;
  /** Why an undo of it was refused, if one was. */
  refusal?: string;
  onClose: () => void;
}

const names = { ours: 'Keep as it is now', theirs: 'Take back to', base: 'this revision made it' };

export function RevertDialog({ open, revision, refusal, onClose }: RevertDialogProps): JSX.Element {
  const trial = useMemo(() => new MergeTrial(open, open.branch, { revision }), []),
    entry = open.log.revisions.value[revision];
  useEffect(() => () => trial.dispose(), []);
  const revert = async (): Promise<void> => {
    const made = await trial.commit();
    tell(
      'done',
      made === null ? 'Nothing was left to take back.' : `Reverted revision ${revision}, as revision ${made}.`,
    );
    adjust({ at: undefined });
  };
  return (
    <Dialog
      title={`Revert revision ${revision}`}
      action="Revert"
      isReady={trial.isReady.value}
      onSubmit={revert}
      onClose={onClose}
    >
      <TrialView trial={trial} names={names}>
        {refusal !== undefined && (
          <p class="callout warning" role="status">
            {sentence(refusal)}. You can revert it instead.
          </p>
        )}
        {entry && (
          <div class="said">
            <Avatar user={entry.author} />
            <div class="grow">
              <strong>{sentence(brief(entry.summary))}</strong>{' '}
              {entry.message !== undefined && <q>{brief(entry.message)}</q>}
              <small>
                {entry.author} · {when(entry.time)}
              </small>
            </div>
          </div>
        )}
      </TrialView>
    </Dialog>
  );
}
