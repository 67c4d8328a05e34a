import { useSignal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { Dialog } from './controls';

interface NameDialogProps {
  title: string;
  action: string;
  initial?: string;
  onName: (name: string) => Promise<void>;
  onClose: () => void;
  children?: ComponentChildren;
}

/** Asks for one name. */
export function NameDialog({ title, action, initial = '', onName, onClose, children }: NameDialogProps): JSX.Element {
  const name = useSignal(initial);
  return (
    <Dialog title={title} action={action} onSubmit={() => onName(name.value.trim())} onClose={onClose}>
      <label>
        Name
        <input
          required
          value={name.value}
          onFocus={(event) => event.currentTarget.select()}
          onInput={(event) => (name.value = event.currentTarget.value)}
        />
      </label>
      {children}
    </Dialog>
  );
}
