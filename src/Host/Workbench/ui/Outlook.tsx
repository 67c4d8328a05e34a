import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Previewer } from '../model/Previewer';
import { amount, sentence } from './format';

/** What the edit in hand would do to the part. */
export function Outlook({ preview }: { preview: Previewer }): JSX.Element {
  const found = preview.value.value,
    added = found?.added.volume ?? 0,
    removed = found?.removed.volume ?? 0;
  return (
    <div class="outlook" role="status" aria-label="Preview" aria-busy={preview.isLoading.value}>
      {added > 0 && <span class="material">Adds {amount(added)} mm³</span>}
      {removed > 0 && <span class="material removed">Removes {amount(removed)} mm³</span>}
      {found && added + removed === 0 && <span class="quiet">No material comes or goes.</span>}
      {!found && preview.isLoading.value && <span class="quiet">Working out the preview…</span>}
      {found?.warnings?.map((warning) => (
        <p key={warning} class="warning">
          {sentence(warning)}
        </p>
      ))}
    </div>
  );
}

export const MessageInput = ({ message }: { message: Signal<string> }): JSX.Element => (
  <input
    aria-label="Message"
    placeholder="Message for the log (optional)"
    autocomplete="off"
    value={message.value}
    onInput={(event) => (message.value = event.currentTarget.value)}
  />
);
