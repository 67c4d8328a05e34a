import type { JSX } from 'preact';
import type { Dispute, MergeTrial, Side, Signature } from '../model/MergeTrial';
import { Avatar, Button } from './controls';
import { brief, count, sentence, when } from './format';

/** What the two sides are called, and the value that both started from. */
export interface SideNames {
  ours: string;
  theirs: string;
  base: string;
}

interface ConflictListProps {
  trial: MergeTrial;
  names: SideNames;
}

function Choice({ trial, names, conflict }: ConflictListProps & { conflict: Dispute }): JSX.Element {
  const { name, feature, field, base, reason } = conflict;
  const option = (side: Side, title: string, value: string, by?: Signature): JSX.Element => (
    <label class="option">
      <input
        type="radio"
        name={name}
        checked={trial.sideOf(conflict) === side}
        onChange={() => trial.settle([conflict], side)}
      />
      <span class="grow">
        <small>{title}</small>
        <code>{value}</code>
        {by && (
          <small class="by" title={when(by.time)}>
            <Avatar user={by.author} /> {by.author} · #{by.revision}
          </small>
        )}
        {by?.message !== undefined && <q>{brief(by.message)}</q>}
      </span>
    </label>
  );
  return (
    <fieldset class="conflict">
      <legend>
        {feature === null ? `Parameter ${field}` : `${feature}: ${field}`}
        {base !== undefined && (
          <span class="quiet">
            {' '}
            · {names.base} <code>{brief(base)}</code>
          </span>
        )}
        {reason !== undefined && <small>{sentence(reason)}</small>}
      </legend>
      {option('ours', names.ours, brief(conflict.ours), conflict.byOurs)}
      {option('theirs', names.theirs, brief(conflict.theirs), conflict.byTheirs)}
      {feature !== null && field === 'feature' && option('both', 'Keep both', 'under two ids')}
    </fieldset>
  );
}

export function ConflictList({ trial, names }: ConflictListProps): JSX.Element | null {
  const conflicts = trial.conflicts.value,
    unsettled = trial.unsettled.value;
  if (conflicts.length === 0) return null;
  return (
    <>
      <div class="inline">
        <strong class="grow" role="alert">
          {unsettled > 0
            ? `${count(unsettled, 'conflict')} to settle`
            : `${count(conflicts.length, 'conflict')} settled`}
        </strong>
        {conflicts.length > 1 && <Button label="Keep all" onClick={() => trial.settle(conflicts, 'ours')} />}
        {conflicts.length > 1 && <Button label="Take all" onClick={() => trial.settle(conflicts, 'theirs')} />}
      </div>
      {conflicts.map((conflict) => (
        <Choice key={conflict.name} trial={trial} names={names} conflict={conflict} />
      ))}
    </>
  );
}
