import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Refusal } from '../model/api';
import { tell } from '../model/notices';
import type { OpenDesign } from '../model/OpenDesign';
import { fullName, go } from '../model/place';
import type { Conflict } from '../model/types';
import { Button, Dialog } from './controls';
import { brief, count } from './format';

export function MergeDialog({ open, onClose }: { open: OpenDesign; onClose: () => void }): JSX.Element {
  const chosen = useSignal<string | null>(null),
    conflicts = useSignal<Conflict[]>([]),
    sides = useSignal<Record<string, string>>({});

  // The revision whose values the conflicts show.
  const seen = useSignal<number | undefined>(undefined);
  useEffect(() => open.reloadLandmarks(), []);
  const others = (open.landmarks.value.value?.branches ?? [])
    .map((head) => head.branch)
    .filter((branch) => branch !== open.branch);
  const branch = chosen.value ?? others[0];
  const forget = (): void => void ([conflicts.value, sides.value, seen.value] = [[], {}, undefined]);

  const merge = async (): Promise<boolean> => {
    const take = Object.entries(sides.value).map(([name, side]) => `${name}=${side}`),
      before = open.view.value.value?.revision;
    try {
      const revision = await open.change('merge', { query: { branch, take }, seen: seen.value });
      tell(
        'done',
        revision === before ? `There is nothing new on '${branch}'.` : `Merged '${branch}' as revision ${revision}.`,
      );
      return true;
    } catch (fault) {
      if (!(fault instanceof Refusal) || fault.conflicts.length === 0) {
        if (fault instanceof Refusal && fault.status === 412) forget();
        throw fault;
      }
      conflicts.value = [...conflicts.value, ...fault.conflicts];
      seen.value ??= before;
      return false;
    }
  };
  const settleAll = (side: string): void =>
    void (sides.value = Object.fromEntries(conflicts.value.map(({ name }) => [name, side])));
  const option = (name: string, side: string, title: string, value: string): JSX.Element => (
    <label class="option">
      <input
        type="radio"
        name={name}
        checked={sides.value[name] === side}
        onChange={() => (sides.value = { ...sides.value, [name]: side })}
      />
      <span>
        <small>{title}</small>
        <code>{value}</code>
      </span>
    </label>
  );

  return (
    <Dialog
      title={`Merge into ${open.branch}`}
      action="Merge"
      onSubmit={merge}
      onClose={onClose}
      isReady={branch !== undefined && conflicts.value.every(({ name }) => Object.hasOwn(sides.value, name))}
    >
      {branch === undefined ? (
        <p class="quiet">There is no other branch. Start one from any point of the timeline.</p>
      ) : (
        <div class="inline">
          <label class="grow">
            From the branch
            <select value={branch} onChange={(event) => (forget(), (chosen.value = event.currentTarget.value))}>
              {others.map((other) => (
                <option key={other} value={other}>
                  {other}
                </option>
              ))}
            </select>
          </label>
          <Button
            label="Compare first"
            onClick={() => go({ design: fullName(open.design, branch), against: open.branch })}
          />
        </div>
      )}
      {conflicts.value.length > 0 && (
        <div class="inline">
          <strong class="grow" role="alert">
            {count(conflicts.value.length, 'conflict')} to settle
          </strong>
          <Button label="Keep all" onClick={() => settleAll('ours')} />
          <Button label="Take all" onClick={() => settleAll('theirs')} />
        </div>
      )}
      {conflicts.value.map(({ name, feature, field, ours, theirs }) => (
        <fieldset key={name} class="conflict">
          <legend>{feature === null ? `Parameter ${field}` : `${feature}: ${field}`}</legend>
          {option(name, 'ours', `Keep ${open.branch}`, brief(ours))}
          {option(name, 'theirs', `Take ${branch}`, brief(theirs))}
          {feature !== null && field === 'feature' && option(name, 'both', 'Keep both', 'under two ids')}
        </fieldset>
      ))}
    </Dialog>
  );
}
