import { useSignal } from '@preact/signals';
import { ChevronDown, type LucideIcon, X } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { causeOf } from '../model/api';
import { tell } from '../model/notices';
import { addressOf, go, type Place } from '../model/place';
import { colourOf } from '../model/theme';
import { sentence } from './format';

interface ButtonProps {
  label: string;
  icon?: LucideIcon;
  /** Shows the icon alone. */
  isBare?: boolean;
  keys?: string;
  isPrimary?: boolean;
  isPressed?: boolean;
  disabled?: boolean;
  /** Without it, the button submits its form. */
  onClick?: () => void;
}

export function Button({
  label,
  icon: Icon,
  isBare,
  keys,
  isPrimary,
  isPressed,
  disabled,
  onClick,
}: ButtonProps): JSX.Element {
  return (
    <button
      type={onClick ? 'button' : 'submit'}
      class={isBare ? 'bare' : isPrimary ? 'primary' : undefined}
      disabled={disabled}
      aria-label={isBare ? label : undefined}
      aria-pressed={isPressed}
      onClick={onClick}
      title={keys ? `${label} (${keys})` : isBare ? label : undefined}
    >
      {Icon && <Icon size={16} />}
      {!isBare && label}
    </button>
  );
}

export function Link({
  to,
  children,
  ...rest
}: {
  to: Place;
  class?: string;
  title?: string;
  children: ComponentChildren;
}): JSX.Element {
  const follow = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(to);
  };
  return (
    <a href={addressOf(to)} onClick={follow} {...rest}>
      {children}
    </a>
  );
}

export function Avatar({ user, title = user }: { user: string; title?: string }): JSX.Element {
  return (
    <span class="avatar" role="img" aria-label={title} title={title} style={{ background: colourOf(user) }}>
      {[...user][0]}
    </span>
  );
}

interface MenuProps {
  label: string;
  icon: LucideIcon;
  /** Shows the icon alone. */
  isBare?: boolean;
  disabled?: boolean;
  onOpen?: () => void;
  children: ComponentChildren;
}

/** A popover of buttons and links, which the arrow keys walk. */
export function Menu({ label, icon: Icon, isBare, disabled, onOpen, children }: MenuProps): JSX.Element {
  const id = useId(),
    list = useRef<HTMLDivElement>(null);
  const open = (button: HTMLElement): void => {
    const { left, right, top, bottom } = button.getBoundingClientRect(),
      isOnRight = left > innerWidth / 2,
      isLow = top > 0.7 * innerHeight;
    Object.assign(list.current!.style, {
      top: isLow ? 'auto' : `${bottom + 4}px`,
      bottom: isLow ? `${innerHeight - top + 4}px` : 'auto',
      left: isOnRight ? 'auto' : `${left}px`,
      right: isOnRight ? `${innerWidth - right}px` : 'auto',
    });
    onOpen?.();
  };
  const walk = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step === undefined || !list.current!.matches(':popover-open')) return;
    event.preventDefault();
    const items = [...list.current!.querySelectorAll<HTMLElement>('a, button:enabled')];
    items.at((items.indexOf(document.activeElement as HTMLElement) + step) % items.length)?.focus();
  };
  return (
    <div class="menu" onKeyDown={walk}>
      <button
        type="button"
        popovertarget={id}
        class={isBare ? 'bare' : undefined}
        aria-label={isBare ? label : undefined}
        disabled={disabled}
        onClick={(event) => open(event.currentTarget)}
      >
        <Icon size={16} />
        {!isBare && <span class="clip">{label}</span>}
        {!isBare && <ChevronDown size={14} />}
      </button>
      <div id={id} ref={list} popover="auto" onClick={() => list.current?.hidePopover()}>
        {children}
      </div>
    </div>
  );
}

interface DialogProps {
  title: string;
  action?: string;
  isReady?: boolean;
  /** The dialog closes when this is done, unless it gives false. A refusal is shown in it. */
  onSubmit?: () => Promise<boolean | void> | void;
  onClose: () => void;
  children: ComponentChildren;
}

export function Dialog({ title, action, isReady = true, onSubmit, onClose, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null),
    fault = useSignal<string | null>(null),
    isBusy = useSignal(false);
  useLayoutEffect(() => dialog.current!.showModal(), []);
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    fault.value = null;
    isBusy.value = true;
    try {
      if ((await onSubmit?.()) !== false) dialog.current?.close();
    } catch (refusal) {
      if (dialog.current?.open) fault.value = causeOf(refusal);
      else tell('refusal', causeOf(refusal));
    }
    isBusy.value = false;
  };
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <form onSubmit={(event) => void submit(event)}>
        <h2>{title}</h2>
        {children}
        {fault.value !== null && (
          <p class="fault" role="alert">
            {sentence(fault.value)}
          </p>
        )}
        {action !== undefined && (
          <footer>
            <Button label={action} isPrimary disabled={isBusy.value || !isReady} />
          </footer>
        )}
        <Button label="Close" icon={X} isBare onClick={() => dialog.current?.close()} />
      </form>
    </dialog>
  );
}

export function Empty({
  icon: Icon,
  title,
  children,
}: {
  icon: LucideIcon;
  title: string;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <div class="empty">
      <Icon size={30} strokeWidth={1.3} />
      <strong>{title}</strong>
      {children}
    </div>
  );
}

export const Loading = ({ what }: { what: string }): JSX.Element => (
  <div class="empty" role="status">
    <span class="spinner" />
    {what}
  </div>
);
