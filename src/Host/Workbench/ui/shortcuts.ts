import { useLayoutEffect, useRef } from 'preact/hooks';

/** Such as `ctrl+shift+z`. The command key counts as control. */
export function chordOf(event: KeyboardEvent): string {
  const isLetter = /^[a-z]$/i.test(event.key);
  const held = [
    (event.ctrlKey || event.metaKey) && 'ctrl',
    event.altKey && 'alt',
    event.shiftKey && isLetter && 'shift',
  ];
  return [...held.filter(Boolean), isLetter ? event.key.toLowerCase() : event.key].join('+');
}

/** Runs the action for a key, if there is one. */
export function press(event: KeyboardEvent, actions: Record<string, (() => unknown) | undefined>): void {
  const action = actions[chordOf(event)];
  if (!action || event.defaultPrevented) return;
  event.preventDefault();
  action();
}

/** Keys for the whole page. They rest while text is typed, or a dialog or a menu is open. A tool's go first. */
export function useShortcuts(actions: Record<string, (() => unknown) | undefined>, isOfTool = false): void {
  const latest = useRef(actions);
  latest.current = actions;
  useLayoutEffect(() => {
    const listen = (event: KeyboardEvent): void => {
      const isTyping = (event.target as Element).matches('input:not([type=range], [type=checkbox]), textarea, select');
      if (!isTyping && !document.querySelector('dialog[open], :popover-open')) press(event, latest.current);
    };
    addEventListener('keydown', listen, isOfTool);
    return () => removeEventListener('keydown', listen, isOfTool);
  }, []);
}

export const shortcutList: [keys: string, does: string][] = [
  ['Ctrl+Z · Ctrl+Shift+Z or Ctrl+Y', 'Undo · redo your own change'],
  ['↑ ↓ ← →', 'In the tree: select, fold and unfold. In the 3D view: orbit'],
  ['Enter · Delete', 'In the tree: edit · cancel or restore'],
  ['H', 'In the tree: hide or show, in your view alone'],
  ['Alt+↑ · Alt+↓', 'In the tree: move the feature'],
  ['Esc', 'Select nothing'],
  ['F · Z', 'Fit the part · the selection'],
  ['1 to 7 · + −', 'Standard views · zoom'],
  ['S · M · D', 'Section · merged object · measure'],
  ['L · R · C · A · P', 'In a sketch: line · rectangle · circle · arc · point'],
  ['G · C · Ctrl+Enter', 'Graph of branches · comments · send one'],
  ['[ ] · , .', 'Previous and next revision · operator'],
  ['Drag · right-drag · wheel', 'Orbit · pan · zoom'],
];
