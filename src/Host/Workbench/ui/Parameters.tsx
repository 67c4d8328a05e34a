import { useSignal } from '@preact/signals';
import { Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { causeOf } from '../model/api';
import { numberJson, objectJson, parseExactly } from '../model/fields';
import type { OpenDesign } from '../model/OpenDesign';
import type { Parameter } from '../model/types';
import { Button, Dialog } from './controls';
import { amount, sentence } from './format';
import { press } from './shortcuts';

// The host keeps the design's deviation under this name. Its row is always there.
const deviation = '$deviation';

/** A change is sent on Enter or on leaving the field. An emptied parameter is removed. */
function ParameterRow({
  open,
  parameter: { name, json, value },
}: {
  open: OpenDesign;
  parameter: Parameter;
}): JSX.Element {
  const draft = useSignal<{ text: string; seen?: number } | null>(null),
    fault = useSignal<string | null>(null);
  const revision = open.view.value.value?.revision,
    stored = useSignal(Infinity),
    sent = useRef<unknown>(null);
  if (revision !== undefined && revision >= stored.value) [draft.value, stored.value] = [null, Infinity];
  const submit = async (): Promise<void> => {
    if (!draft.value || draft.value === sent.current) return;
    sent.current = draft.value;
    const { text, seen } = draft.value,
      body = objectJson([[name, text.trim() === '' ? 'null' : numberJson(text)]]);
    try {
      stored.value = await open.change('parameters', { method: 'PATCH', body, seen });
      fault.value = null;
    } catch (refusal) {
      fault.value = causeOf(refusal);
      draft.value = { text };
    }
  };
  return (
    <div class="parameter">
      <label
        class="clip"
        for={`parameter-${name}`}
        title={name === deviation ? 'How far a facet may lie from its true surface, in mm' : name}
      >
        {name === deviation ? 'Deviation' : name}
      </label>
      <input
        id={`parameter-${name}`}
        value={draft.value?.text ?? String(parseExactly(json))}
        placeholder={name === deviation ? 'none' : undefined}
        readOnly={!open.isEditable.value}
        spellcheck={false}
        autocomplete="off"
        aria-invalid={fault.value !== null}
        aria-describedby={`fault-of-${name}`}
        onInput={(event) => (draft.value = { text: event.currentTarget.value, seen: draft.value?.seen ?? revision })}
        onChange={() => void submit()}
        onKeyDown={(event) =>
          press(event, {
            Enter: submit,
            Escape: () => {
              fault.value = null;
              draft.value = null;
            },
          })
        }
      />
      {/^"[^"]/.test(json) && <span class="quiet value">= {amount(value)}</span>}
      {fault.value !== null && (
        <p id={`fault-of-${name}`} class="fault" role="alert">
          {sentence(fault.value)}
        </p>
      )}
    </div>
  );
}

export function Parameters({ open }: { open: OpenDesign }): JSX.Element {
  const fresh = useSignal<{ name: string; text: string } | null>(null),
    given = fresh.value;
  const all = open.view.value.value?.parameters ?? [],
    setting = all.find(({ name }) => name === deviation) ?? { name: deviation, json: '""', value: 0 };
  const add = async ({ name, text }: { name: string; text: string }): Promise<void> => {
    await open.change('parameters', {
      method: 'PATCH',
      query: { new: true },
      body: objectJson([[name.trim(), numberJson(text)]]),
    });
  };
  return (
    <section class="parameters">
      <header>
        <h2 class="grow">Parameters</h2>
        <Button
          label="New parameter"
          icon={Plus}
          isBare
          disabled={!open.isEditable.value}
          onClick={() => (fresh.value = { name: '', text: '' })}
        />
      </header>
      <div class="list">
        {[...all.filter((one) => one !== setting), setting].map((parameter) => (
          <ParameterRow key={parameter.name} open={open} parameter={parameter} />
        ))}
      </div>
      {given && (
        <Dialog title="New parameter" action="Add" onSubmit={() => add(given)} onClose={() => (fresh.value = null)}>
          <label>
            Name
            <input required onInput={(event) => (fresh.value = { ...given, name: event.currentTarget.value })} />
          </label>
          <label>
            Number or formula
            <input required onInput={(event) => (fresh.value = { ...given, text: event.currentTarget.value })} />
          </label>
        </Dialog>
      )}
    </section>
  );
}
