import { Ban, PencilRuler, RotateCcw, Trash2, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { path } from '../model/api';
import type { FeatureEdit } from '../model/FeatureEdit';
import type { Modelling } from '../model/Modelling';
import { attempt, tell } from '../model/notices';
import type { Row } from '../model/picture';
import { adjust } from '../model/place';
import { Activity } from './Activity';
import { Button, Loading } from './controls';
import { FeatureForm } from './FeatureForm';
import { freedomInWords, label, sentence } from './format';
import { iconOf } from './kindIcons';

export function Inspector({ work, row }: { work: Modelling; row: Row }): JSX.Element {
  const { open, face } = work,
    edit = work.edit.value,
    sketch = open.sheet.value.value?.sketch,
    blame = open.blame.value.value,
    isEditable = open.isEditable.value,
    Icon = iconOf(row.kind);
  const remove = async (): Promise<void> => {
    await open.change(path`features/${row.id}`, { method: 'DELETE' });
    adjust({ feature: undefined });
    tell('done', `Deleted '${row.id}'. Undo brings it back.`);
  };
  return (
    <>
      <header>
        <Icon size={20} class="kind" />
        <h2 class="grow title">
          {row.id}
          <small>
            {label(row.kind)}
            {row.label !== undefined && ` · ${row.label}`}
            {face !== null && ` · face ${face.slice(row.id.length + 1)}`}
          </small>
        </h2>
        <Button
          label={row.cancelled ? 'Restore feature' : 'Cancel feature'}
          icon={row.cancelled ? RotateCcw : Ban}
          isBare
          disabled={!isEditable}
          onClick={() => attempt(open.toggle(row))}
        />
        <Button label="Delete feature" icon={Trash2} isBare disabled={!isEditable} onClick={() => attempt(remove())} />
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
      {edit && row.kind === 'sketch' && (
        <p class="sketch-summary">
          <span class="grow quiet">{sketch && freedomInWords(sketch.freedom)}</span>
          <Button
            label="Edit sketch"
            icon={PencilRuler}
            isPrimary
            disabled={!isEditable}
            onClick={() => work.editSketch(edit)}
          />
        </p>
      )}
      {edit ? (
        <FeatureForm work={work} edit={edit} />
      ) : open.sheet.fault.value === null ? (
        <Loading what="" />
      ) : (
        <p class="callout failed">{sentence(open.sheet.fault.value)}</p>
      )}
      {blame?.feature === row.id && <Activity open={open} title="Changes to this feature" entries={blame.revisions} />}
    </>
  );
}

export function NewFeature({ work, edit }: { work: Modelling; edit: FeatureEdit }): JSX.Element {
  const Icon = iconOf(edit.kind);
  const close = (): void => {
    if (work.adding.value === edit) work.adding.value = null;
  };
  return (
    <>
      <header>
        <Icon size={20} class="kind" />
        <h2 class="grow">New {edit.kind}</h2>
      </header>
      <FeatureForm work={work} edit={edit} onClose={close} />
    </>
  );
}
