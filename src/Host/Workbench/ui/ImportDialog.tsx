import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { importFile, type Progress, stemOf } from '../model/files';
import { tell } from '../model/notices';
import { go } from '../model/place';
import { Dialog } from './controls';
import { amount } from './format';

/** With no file, it makes an empty design, with a deviation so that its curves are smooth. */
export function ImportDialog({ file, onClose }: { file: File | null; onClose: () => void }): JSX.Element {
  const name = useSignal(file ? stemOf(file) : ''),
    progress = useSignal<Progress | null>(null),
    isOpen = useSignal(true);
  useEffect(() => () => void (isOpen.value = false), []);
  const submit = async (): Promise<void> => {
    const design = name.value.trim();
    progress.value = {};
    try {
      await importFile(
        design,
        file ?? new File(['{"deviation": 0.02, "features": []}'], 'blank.json'),
        (reached) => (progress.value = reached),
      );
      if (isOpen.value) go({ design });
      else tell('done', `'${design}' is imported.`);
    } finally {
      progress.value = null;
    }
  };
  const { activity = 'Reading', done, total } = progress.value ?? {};
  return (
    <Dialog
      title={file ? `Import ${file.name}` : 'New design'}
      action={file ? 'Import' : 'Create'}
      onSubmit={submit}
      onClose={onClose}
    >
      <label>
        Name
        <input
          required
          value={name.value}
          readOnly={progress.value !== null}
          onInput={(event) => (name.value = event.currentTarget.value)}
        />
      </label>
      {progress.value &&
        (total && done !== undefined ? (
          <label class="quiet">
            {activity} {amount(done)} of {amount(total)}
            <progress key="known" value={done} max={total} />
          </label>
        ) : (
          <label class="quiet">
            {activity}…<progress key="unknown" />
          </label>
        ))}
    </Dialog>
  );
}
