import { useSignal } from '@preact/signals';
import { ArrowLeftRight, MessageSquare } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { ask, path } from '../model/api';
import type { Comment } from '../model/Comments';
import { Followed } from '../model/Followed';
import { MergeTrial } from '../model/MergeTrial';
import { tell } from '../model/notices';
import type { OpenDesign } from '../model/OpenDesign';
import { fullName, go } from '../model/place';
import { Button, Dialog, Link } from './controls';
import { count } from './format';
import { TrialView } from './TrialView';

interface MergeDialogProps {
  open: OpenDesign;
  onClose: () => void;
}

/** Those that were made on a branch itself, and not on what it inherits. */
function OpenComments({ open, branch }: { open: OpenDesign; branch: string }): JSX.Element | null {
  const design = fullName(open.design, branch);
  const list = useMemo(
    () =>
      new Followed(
        () => open.log.namesHeard.value,
        () => ask<{ comments: Comment[] }>(path`designs/${design}/comments`),
      ),
    [design],
  );
  useEffect(() => list.dispose, [list]);
  const left = list.value.value?.comments.filter((comment) => comment.branch === branch).length ?? 0;
  return left === 0 ? null : (
    <p class="callout warning with-icon">
      <MessageSquare size={16} />
      <span>
        {branch} has{' '}
        {branch === open.branch ? (
          count(left, 'open comment')
        ) : (
          <Link to={{ design, comment: '' }}>{count(left, 'open comment')}</Link>
        )}
      </span>
    </p>
  );
}

function Merging({ open, onClose, branches }: MergeDialogProps & { branches: string[] }): JSX.Element {
  const besides = (branch: string): string => branches.find((other) => other !== branch)!;
  const pair = useSignal({ from: open.branch === 'main' ? besides('main') : open.branch, into: 'main' }),
    { from, into } = pair.value;
  const trial = useMemo(() => new MergeTrial(open, into, { branch: from }), [from, into]);
  useEffect(() => () => trial.dispose(), [trial]);

  const swap = (): void => void (pair.value = { from: into, into: from });
  const choose = (end: 'from' | 'into', branch: string): void => {
    if (branch === from || branch === into) swap();
    else pair.value = { ...pair.value, [end]: branch };
  };
  const chooser = (end: 'from' | 'into', label: string): JSX.Element => (
    <label class="grow">
      {label}
      <select value={pair.value[end]} onChange={(event) => choose(end, event.currentTarget.value)}>
        {branches.map((branch) => (
          <option key={branch} value={branch}>
            {branch}
          </option>
        ))}
      </select>
    </label>
  );
  const merge = async (): Promise<void> => {
    const revision = await trial.commit();
    if (revision === null) return tell('done', `There is nothing new on '${from}'.`);
    tell('done', `Merged '${from}' into '${into}' as revision ${revision}.`);
    if (into !== open.branch) go({ design: fullName(open.design, into) });
  };
  return (
    <Dialog
      title={`Merge ${from} into ${into}`}
      action="Merge"
      isReady={trial.isReady.value}
      onSubmit={merge}
      onClose={onClose}
    >
      <TrialView trial={trial} names={{ ours: `Keep ${into}`, theirs: `Take ${from}`, base: 'was' }}>
        <div class="inline">
          {chooser('from', 'From')}
          <Button label="Swap the branches" icon={ArrowLeftRight} isBare onClick={swap} />
          {chooser('into', 'Into')}
        </div>
        <OpenComments open={open} branch={from} />
      </TrialView>
    </Dialog>
  );
}

/** It starts with the branch on the screen going into main. The page stays where it is until the merge is made. */
export function MergeDialog({ open, onClose }: MergeDialogProps): JSX.Element | null {
  const branches = open.landmarks.value.value?.branches.map((head) => head.branch) ?? [];
  useEffect(() => open.reloadLandmarks(), []);
  if (branches.length > 1) return <Merging open={open} onClose={onClose} branches={branches} />;
  return (
    <Dialog title="Merge" onClose={onClose}>
      <p class="quiet">There is no other branch. Start one from any point of the timeline.</p>
    </Dialog>
  );
}
