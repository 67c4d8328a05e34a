import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { path } from '../model/api';
import { type Kinds, objectJson } from '../model/fields';
import { attempt } from '../model/notices';
import type { OpenDesign } from '../model/OpenDesign';
import type { Row } from '../model/picture';
import { adjust, selection } from '../model/place';
import { starterFor } from '../model/starters';
import { Activity } from './Activity';
import { Button, Loading } from './controls';
import { FeatureForm } from './FeatureForm';
import { label, sentence } from './format';
import { iconOf } from './kindIcons';

type Changes = [name: string, json: string][];

/** Selects the feature under the id that was given to it, if one was. */
function follow(changes: Changes): void {
  const id = changes.find(([name]) => name === 'id')?.[1];
  if (id !== undefined && id !== 'null') adjust({ feature: JSON.parse(id) as string });
}

const clickedFaceOf = (open: OpenDesign): string | null =>
  open.face.value?.split('/')[0] === selection.value ? open.face.value : null;

export function Inspector({ open, row, kinds }: { open: OpenDesign; row: Row; kinds: Kinds }): JSX.Element {
  const sheet = open.sheet.value.value,
    blame = open.blame.value.value,
    Icon = iconOf(row.kind),
    face = clickedFaceOf(open);
  const rework = async (changes: Changes, seen: number): Promise<number> => {
    const revision = await open.change(path`features/${row.id}`, { method: 'PATCH', body: objectJson(changes), seen });
    follow(changes);
    return revision;
  };
  return (
    <>
      <header>
        <Icon size={20} class="kind" />
        <h2 class="grow clip">
          {row.id}
          <small>
            {label(row.kind)}
            {face !== null && ` · face ${face.slice(row.id.length + 1)}`}
          </small>
        </h2>
        <Button
          label={row.cancelled ? 'Restore feature' : 'Cancel feature'}
          disabled={!open.isEditable.value}
          onClick={() => attempt(open.toggle(row))}
        />
        <Button label="Close" keys="Esc" icon={X} isBare onClick={() => adjust({ feature: undefined })} />
      </header>
      {row.error !== undefined && (
        <p class="callout failed" role="status">
          <strong>Failed.</strong> {sentence(row.error)}
        </p>
      )}
      {row.state === 'cancelled' && (
        <p class="callout">{row.cancelled ? 'Cancelled' : 'Its group is cancelled'}, so it is out of the part.</p>
      )}
      {sheet?.key === row.key ? (
        <FeatureForm
          fields={kinds.get(row.kind) ?? []}
          values={sheet.fields}
          revision={sheet.revision}
          isLocked={!open.isEditable.value}
          onSubmit={rework}
        />
      ) : open.sheet.fault.value === null ? (
        <Loading what="" />
      ) : (
        <p class="callout failed">{sentence(open.sheet.fault.value)}</p>
      )}
      {blame?.feature === row.id && <Activity open={open} title="Changes to this feature" entries={blame.revisions} />}
    </>
  );
}

interface NewFeatureProps {
  open: OpenDesign;
  kind: string;
  kinds: Kinds;
  onClose: () => void;
}

export function NewFeature({ open, kind, kinds, onClose }: NewFeatureProps): JSX.Element {
  const values = useMemo(
    () => starterFor(kind, open.rows.value, selection.value, clickedFaceOf(open)?.replace(/.*\*$/, '') || null),
    [],
  );
  const Icon = iconOf(kind);
  const add = async (changes: Changes): Promise<number> => {
    const given = changes.filter(([, json]) => json !== 'null'),
      members: Changes = kind === 'group' ? [['features', '[]']] : [];
    const revision = await open.change('features', {
      body: objectJson([['kind', JSON.stringify(kind)], ...given, ...members]),
    });
    onClose();
    follow(given);
    return revision;
  };
  return (
    <>
      <header>
        <Icon size={20} class="kind" />
        <h2 class="grow">New {kind}</h2>
      </header>
      <FeatureForm
        isNew
        fields={kinds.get(kind) ?? []}
        values={values}
        revision={0}
        isLocked={!open.isEditable.value}
        onSubmit={add}
        onCancel={onClose}
      />
    </>
  );
}
