import { useSignal } from '@preact/signals';
import {
  ChevronLeft,
  ChevronRight,
  ChevronsRight,
  Footprints,
  GitBranchPlus,
  GitCompareArrows,
  RotateCcw,
  Tag,
} from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { ask, path } from '../model/api';
import { submit as submitChange } from '../model/changes';
import type { OpenDesign } from '../model/OpenDesign';
import { adjust, at, fullName, go, place } from '../model/place';
import { Avatar, Button } from './controls';
import { amount, sentence, when } from './format';
import { NameDialog } from './NameDialog';
import { RevertDialog } from './RevertDialog';
import { useShortcuts } from './shortcuts';
import { TagFlags } from './TagFlags';

const mostTicks = 120;

interface ScrubberProps {
  noun: string;
  keys: string;
  value: number;
  last: number;
  onMove: (to: number) => void;
  children?: ComponentChildren;
}

function Scrubber({ noun, keys, value, last, onMove, children }: ScrubberProps): JSX.Element {
  const back = (): void => onMove(Math.max(value - 1, 0)),
    on = (): void => onMove(Math.min(value + 1, last));
  useShortcuts({ [keys[0]!]: back, [keys[1]!]: on });
  return (
    <div class="scrubber">
      <Button
        label={`Previous ${noun}`}
        keys={keys[0]}
        icon={ChevronLeft}
        isBare
        disabled={value === 0}
        onClick={back}
      />
      <Button label={`Next ${noun}`} keys={keys[1]} icon={ChevronRight} isBare disabled={value >= last} onClick={on} />
      <div class="track">
        <div class="marks">
          {last <= mostTicks &&
            Array.from({ length: last + 1 }, (_, i) => <i key={i} style={{ left: `${(100 * i) / (last || 1)}%` }} />)}
          {children}
        </div>
        <input
          type="range"
          aria-label={sentence(noun)}
          max={last}
          value={value}
          onInput={(event) => onMove(event.currentTarget.valueAsNumber)}
        />
      </div>
      <span class="position">
        {sentence(noun)} <strong>{amount(value)}</strong> of {amount(last)}
      </span>
    </div>
  );
}

interface PointDialogProps {
  open: OpenDesign;
  what: string;
  point: string;
  onClose: () => void;
}

/** Gives a point a tag, or starts a branch there. */
function PointDialog({ open, what, point, onClose }: PointDialogProps): JSX.Element {
  const create = async (name: string): Promise<void> => {
    const request = { method: 'PUT', query: { at: point } };
    if (what === 'Tag') {
      await ask(path`designs/${open.name}/tags/${name}`, request);
      open.reloadLandmarks();
    } else {
      const route = path`designs/${open.name}/branches/${name}`;
      await submitChange(route, request, `${route} ${point}`);
      go({ design: fullName(open.design, name) });
    }
  };
  return (
    <NameDialog
      title={`${what} at ${point}`}
      action={`Create ${what.toLowerCase()}`}
      onName={create}
      onClose={onClose}
    />
  );
}

export function Timeline({ open }: { open: OpenDesign }): JSX.Element {
  const naming = useSignal<{ what: string; point: string } | null>(null),
    reverting = useSignal<number | null>(null),
    revisions = open.log.revisions.value;
  const view = open.view.value.value;

  // A number in the address moves the slider at once. For a tag or a time, only the host knows where it leads.
  const [, written, writtenStep] = /^(\d+)(?:\.(\d+))?$/.exec(at.value ?? '') ?? [],
    head = Math.max(revisions.length - 1, 0);
  const revision = written !== undefined ? Number(written) : at.value === undefined ? head : (view?.revision ?? head);
  const step =
    written !== undefined ? (writtenStep === undefined ? undefined : Number(writtenStep)) : at.value && view?.step;
  const entry = revisions[revision],
    isStepping = typeof step === 'number',
    isComparing = place.value.against !== undefined;
  const travel = (to: number): void => adjust({ at: to === head ? undefined : `${to}` });
  const point = isStepping ? `${revision}.${step}` : `${revision}`;
  const tags =
    open.landmarks.value.value?.tags.filter((tag) =>
      [open.branch, revisions[tag.revision]?.branch].includes(tag.branch),
    ) ?? [];
  const compare = (): void =>
    adjust(
      isComparing
        ? { against: undefined, from: undefined }
        : { against: open.branch, from: `${Math.max(revision - 1, 0)}`, feature: undefined, comment: undefined },
    );

  return (
    <footer class="timeline" aria-label="Timeline">
      <div class="caption">
        {entry && <Avatar user={entry.author} />}
        <span class="grow clip">
          {entry && (
            <>
              <strong>{sentence(entry.summary)}</strong> {entry.message !== undefined && <q>{entry.message}</q>}
            </>
          )}
          {entry && (
            <span class="quiet">
              {' '}
              {entry.author} · {when(entry.time)}
            </span>
          )}
        </span>
        <Button
          label="Operators"
          icon={Footprints}
          isPressed={isStepping}
          disabled={!entry?.operators}
          onClick={() => (isStepping ? travel(revision) : adjust({ at: `${revision}.1` }))}
        />
        <Button label="Compare" icon={GitCompareArrows} isPressed={isComparing} disabled={!entry} onClick={compare} />
        <Button
          label="Revert"
          icon={RotateCcw}
          disabled={
            !open.mayWrite.value ||
            !entry ||
            revision === 0 ||
            entry.command === 'branch' ||
            (view !== null && view.branch !== open.branch)
          }
          onClick={() => (reverting.value = revision)}
        />
        <Button
          label="Tag"
          icon={Tag}
          disabled={!open.mayWrite.value || !entry}
          onClick={() => (naming.value = { what: 'Tag', point })}
        />
        <Button
          label="Branch"
          icon={GitBranchPlus}
          disabled={!open.mayWrite.value || !entry}
          onClick={() => (naming.value = { what: 'Branch', point: `${revision}` })}
        />
        <Button
          label="Latest"
          icon={ChevronsRight}
          disabled={at.value === undefined}
          onClick={() => adjust({ at: undefined })}
        />
      </div>
      <Scrubber noun="revision" keys="[]" value={revision} last={head} onMove={travel}>
        <TagFlags tags={tags} head={head} />
      </Scrubber>
      {isStepping && entry && (
        <Scrubber
          noun="operator"
          keys=",."
          value={step}
          last={entry.operators}
          onMove={(to) => adjust({ at: `${revision}.${to}` })}
        />
      )}
      {naming.value && <PointDialog open={open} {...naming.value} onClose={() => (naming.value = null)} />}
      {reverting.value !== null && (
        <RevertDialog open={open} revision={reverting.value} onClose={() => (reverting.value = null)} />
      )}
    </footer>
  );
}
