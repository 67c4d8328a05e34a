import { batch, computed, signal } from '@preact/signals';
import type { Vector2 } from 'three';
import { rounded } from '../frames';
import type { Drag } from './Drag';
import { type Constraint, isDimension, ownerOf, without } from './drawing';
import { type Offer, offersFor } from './offers';
import { type Shape, type ToolName, tools } from './shapes';
import type { Sitting } from './Sitting';
import { nameAt, type Snap, snapAt } from './snaps';

/** The pointer in the sketch's plane, and how many millimetres a pixel covers. */
export interface Pointer {
  at: Vector2;
  pixel: number;
}

// A pointer that moves so many pixels while it is pressed drags.
const dragSlack = 4;

/** Turns the pointer and the keys into steps of a sitting: it draws with a tool or, with none, selects and drags. */
export class Pen {
  readonly tool = signal<ToolName | null>(null);
  readonly clicks = signal<Snap[]>([]);
  readonly typed = signal<string[]>([]);

  /** The names of points and curves. */
  readonly selection = signal<string[]>([]);

  /** The id of the dimension whose value is being typed. */
  readonly editing = signal<string | null>(null);

  /** What the constraint under the pointer is about. */
  readonly shown = signal<string[]>([]);

  private readonly pointer = signal<Pointer | null>(null);
  private pressed: { at: Vector2; name?: string } | null = null;
  private drag: Drag | null = null;

  readonly snap = computed((): Snap | null => {
    const pointer = this.pointer.value,
      from = this.tool.value === 'line' ? this.clicks.value[0]?.at : undefined;
    return pointer && this.tool.value && snapAt(this.sitting.entities.value, pointer.at, pointer.pixel, from);
  });

  readonly hovered = computed(() => {
    const pointer = this.pointer.value;
    return pointer && !this.tool.value ? nameAt(this.sitting.entities.value, pointer.at, pointer.pixel) : undefined;
  });

  readonly awaitsLastClick = computed(
    () => this.tool.value !== null && this.clicks.value.length === tools[this.tool.value].prompts.length - 1,
  );

  /** What the last click would make. */
  readonly shape = computed((): Shape | null => {
    const snap = this.snap.value;
    if (!snap || !this.awaitsLastClick.value) return null;
    return tools[this.tool.value!].draw({
      clicks: [...this.clicks.value, snap],
      typed: this.typed.value,
      entities: this.sitting.entities.value,
      pixel: this.pointer.value!.pixel,
      name: this.sitting.namer(),
    });
  });

  readonly offers = computed(() => offersFor(this.sitting.entities.value, this.selection.value));

  constructor(readonly sitting: Sitting) {
    if (sitting.id === undefined) this.tool.value = 'line';
  }

  /** The ids of the sketch's own entities that are selected, or of which a point is. */
  get selected(): string[] {
    const ids = this.selection.value.map(ownerOf);
    return this.sitting.drawing.value.entities.map(({ id }) => id).filter((id) => ids.includes(id));
  }

  take(tool: ToolName | null): void {
    batch(() => {
      this.tool.value = tool;
      this.clicks.value = [];
      this.typed.value = [];
      this.selection.value = [];
    });
  }

  /** Drops the shape that is begun, or else the tool, or else the selection. */
  escape(): void {
    this.take(this.clicks.value.length > 0 ? this.tool.value : null);
  }

  step(verb: 'undo' | 'redo'): void {
    this.take(this.tool.value);
    this.sitting.step(verb);
  }

  press(pointer: Pointer): void {
    this.pointer.value = pointer;
    if (!this.tool.value) this.pressed = { at: pointer.at, name: this.hovered.value };
    else if (this.awaitsLastClick.value) this.complete();
    else this.clicks.value = [...this.clicks.value, this.snap.value!];
  }

  move(pointer: Pointer): void {
    const { at, pixel } = pointer,
      { pressed, sitting } = this;
    const tidy = (point: Vector2): Vector2 => point.clone().set(rounded(point.x, pixel), rounded(point.y, pixel));
    if (pressed?.name && pressed.at.distanceTo(at) > dragSlack * pixel && sitting.isFree(pressed.name))
      this.drag ??= sitting.grab(pressed.name, tidy(pressed.at));
    if (this.drag) this.drag.moveTo(tidy(at));
    else this.pointer.value = pointer;
  }

  release({ at, pixel }: Pointer): void {
    const { pressed, drag } = this;
    this.pressed = null;
    this.drag = null;
    if (drag) void this.sitting.release(drag);
    else if (pressed && pressed.at.distanceTo(at) <= dragSlack * pixel) this.toggle(pressed.name);
  }

  /** Makes the shape as it is shown. */
  complete(): void {
    const shape = this.shape.value,
      { entities, constraints } = this.sitting.drawing.value;
    if (!shape) return;
    batch(() => {
      void this.sitting.change({
        entities: [...entities, ...shape.entities],
        constraints: [...constraints, ...shape.constraints],
      });
      this.clicks.value = shape.next ? [shape.next] : [];
      this.typed.value = [];
    });
  }

  /** A dimension first only reports, which tells its present value, and that is then offered for typing. */
  async constrain({ kind, stem, of }: Offer): Promise<void> {
    const { sitting } = this,
      drawing = sitting.drawing.value,
      constraint = { id: sitting.namer()(stem), kind, of };
    this.selection.value = [];
    await sitting.change({ ...drawing, constraints: [...drawing.constraints, constraint] });
    if (isDimension(constraint)) this.editing.value = constraint.id;
  }

  /** With no text, the dimension only reports. */
  setValue(dimension: Constraint, text: string): void {
    const { sitting } = this,
      drawing = sitting.drawing.value,
      value = text.trim() || undefined;
    this.editing.value = null;
    if (value === dimension.value) return;
    const constraints = drawing.constraints.map((one) => (one.id === dimension.id ? { ...one, value } : one));
    const isNew = sitting.past.value.at(-1)?.constraints.every(({ id }) => id !== dimension.id) === true;
    void sitting[isNew && dimension.value === undefined ? 'amend' : 'change']({ ...drawing, constraints });
  }

  removeSelected(): void {
    const ids = this.selected;
    this.selection.value = [];
    if (ids.length > 0) void this.sitting.change(without(this.sitting.drawing.value, ids));
  }

  removeConstraint(id: string): void {
    this.shown.value = [];
    void this.sitting.change(without(this.sitting.drawing.value, [], [id]));
  }

  toggleConstruction(): void {
    const ids = this.selected,
      drawing = this.sitting.drawing.value;
    const entities = drawing.entities.map((one) =>
      ids.includes(one.id) ? { ...one, construction: !one.construction } : one,
    );
    this.selection.value = [];
    if (ids.length > 0) void this.sitting.change({ ...drawing, entities });
  }

  private toggle(name: string | undefined): void {
    const others = this.selection.value.filter((other) => other !== name);
    if (name === undefined) this.selection.value = [];
    else this.selection.value = others.length < this.selection.value.length ? others : [...others, name];
  }
}
