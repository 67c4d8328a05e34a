import { batch, computed, type ReadonlySignal, signal } from '@preact/signals';
import type { Vector2 } from 'three';
import { causeOf, path } from '../api';
import { type Basis, placement } from '../FeatureEdit';
import { type Entries, objectJson } from '../fields';
import { probe } from '../frames';
import type { OpenDesign } from '../OpenDesign';
import { adjust } from '../place';
import type { Proposal } from '../Previewer';
import type { SolvedSketch } from '../types';
import { Drag } from './Drag';
import {
  type Constraint,
  type Drawing,
  type Entity,
  fieldsOf,
  frameEntities,
  type Namer,
  namerAfter,
  ownerOf,
  readDrawing,
  solvedAs,
} from './drawing';

/** The host names the sketch, which has no id yet, and a value by its place in the list. */
const reworded = (refusal: string, { constraints }: Drawing): string =>
  refusal
    .replace(/^(the feature|feature '.*?'|a feature of kind sketch): /, '')
    .replace(/^constraints\[(\d+)\]\.value/, (_, i: string) => `the value of '${constraints[Number(i)]?.id}'`);

/**
 * One sketch from when it is opened until it is stored, as one revision. The host solves it after each step, and the
 * drawing then moves to that solution. A step that it refuses stays, with the reason, until it is undone or mended.
 */
export class Sitting {
  readonly drawing = signal<Drawing>({ entities: [], constraints: [] });

  /** The last solution that there was. */
  readonly solved = signal<SolvedSketch | null>(null);

  /** Why the drawing has no solution. */
  readonly fault = signal<string | null>(null);

  /** The edges of the part in the sketch's plane. One joins the sketch when a constraint names it. */
  readonly edges = signal<Entity[]>([]);

  readonly name = signal('');
  readonly message = signal('');
  readonly past = signal<Drawing[]>([]);
  readonly future = signal<Drawing[]>([]);
  readonly isSolving = signal(false);

  /** All that a constraint may name. Of several in one place, a pointer takes the first. */
  readonly entities = computed(() => [...this.drawing.value.entities, ...this.edges.value, ...frameEntities]);

  /** The ids of the constraints that the fault names. */
  readonly guilty = computed(() => {
    const fault = this.fault.value ?? '';
    const isNamed = ({ id, value }: Constraint): boolean =>
      fault.includes(`'${id}'`) || (value !== undefined && fault.includes(JSON.stringify(value)));
    return new Set(this.drawing.value.constraints.filter(isNamed).map(({ id }) => id));
  });

  /** What each dimension measures, by id. One that is at fault measures nothing. */
  readonly measured = computed(() => {
    const sound = this.solved.value?.dimensions.filter(({ id }) => !this.guilty.value.has(id));
    return new Map(sound?.map(({ id, value }) => [id, value]));
  });

  private readonly plane = signal<Entries | null>(null);
  readonly isBusy = signal(false);

  /** Also those that were deleted, so that a face that is named after one does not come to mean another. */
  private readonly taken = new Set<string>();
  private seen: number;
  private round = 0;

  constructor(
    private readonly open: OpenDesign,
    private readonly basis: ReadonlySignal<Basis>,
    solved?: SolvedSketch,
  ) {
    const { id, values, revision } = basis.value,
      drawing = readDrawing(values);
    this.seen = revision;
    this.name.value = id ?? (JSON.parse(values.id!) as string);
    this.solved.value = solved ?? null;
    this.show(solved ? solvedAs(drawing, solved) : drawing);
    if (id !== undefined || values.on !== undefined) this.lieOn(values);
  }

  /** None for a new sketch. Someone else may change it meanwhile. */
  get id(): string | undefined {
    return this.basis.value.id;
  }

  get needsPlane(): boolean {
    return this.solved.value === null;
  }

  get isDirty(): boolean {
    return this.past.value.length > 0;
  }

  /** A new sketch makes no material, so only the rework of one has a preview. */
  get proposal(): Proposal | null {
    const { id } = this,
      isReady = this.isDirty && !this.isSolving.value && this.fault.value === null && !this.isBusy.value;
    return id !== undefined && isReady ? { id, body: objectJson(this.fields(this.drawing.value)) } : null;
  }

  /** Takes those of some fields that place a feature. */
  lieOn(values: Record<string, string | null>): void {
    this.plane.value = placement.flatMap((name): Entries => (values[name] ? [[name, values[name]]] : []));
    void (this.solved.peek() || this.id === undefined ? this.solve() : this.findPlane());
  }

  namer(): Namer {
    return namerAfter([...this.taken, ...this.edges.peek().map(({ id }) => id)]);
  }

  /** One step, which can be undone. */
  change(drawing: Drawing): Promise<void> {
    this.past.value = [...this.past.value, this.drawing.value];
    this.future.value = [];
    return this.amend(drawing);
  }

  /** Changes what the last step made. */
  amend(drawing: Drawing): Promise<void> {
    this.show(drawing);
    return this.solve();
  }

  step(verb: 'undo' | 'redo'): void {
    const [from, to] = verb === 'undo' ? [this.past, this.future] : [this.future, this.past];
    const drawing = from.value.at(-1);
    if (!drawing) return;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, this.drawing.value];
    void this.amend(drawing);
  }

  isFree(name: string): boolean {
    const id = ownerOf(name);
    return this.fault.value === null && this.solved.value?.geometry.some((one) => one.id === id && one.free) === true;
  }

  /** It is one step, and ends with `release`. */
  grab(name: string, grip: Vector2): Drag {
    const start = this.drawing.value;
    this.round++;
    this.isSolving.value = true;
    this.past.value = [...this.past.value, start];
    this.future.value = [];
    const solve = async (drawing: Drawing): Promise<Drawing> => solvedAs(drawing, await this.ask(drawing));
    return new Drag(start, name, grip, solve, (drawing) => this.show(drawing));
  }

  async release(drag: Drag): Promise<void> {
    await drag.end();
    await this.solve();
  }

  /** Stores it, unless it is as it was, and selects it. Throws a refusal. */
  async finish(): Promise<void> {
    const { id } = this,
      name = this.name.value.trim(),
      query = { message: this.message.value.trim() || undefined },
      fields = this.fields(this.drawing.value);
    if (!this.isDirty) return;
    this.isBusy.value = true;
    try {
      if (id === undefined) {
        const body = objectJson([['id', JSON.stringify(name)], ['kind', '"sketch"'], ...this.plane.value!, ...fields]);
        await this.open.change('features', { query, body });
      } else {
        const body = objectJson(fields);
        await this.open.change(path`features/${id}`, { method: 'PATCH', query, body, seen: this.seen });
      }
      this.open.face.value = null;
      adjust({ feature: id ?? name });
    } catch (refusal) {
      // The author has now been told of any change that came between, so sending it again means to overrule that.
      this.seen = this.open.view.value.peek()?.revision ?? this.seen;
      this.isBusy.value = false;
      throw refusal;
    }
  }

  private show(drawing: Drawing): void {
    for (const { id } of [...drawing.entities, ...drawing.constraints]) this.taken.add(id);
    this.drawing.value = drawing;
  }

  private fields({ entities, constraints }: Drawing): Entries {
    const named = new Set(constraints.flatMap(({ of }) => of.map(ownerOf)));
    return fieldsOf({ entities: [...entities, ...this.edges.peek().filter(({ id }) => named.has(id))], constraints });
  }

  private ask(drawing: Drawing): Promise<SolvedSketch> {
    const fields: Entries = [['kind', '"sketch"'], ...this.plane.peek()!, ...this.fields(drawing)];
    return probe<SolvedSketch>(this.open.name, fields, this.id);
  }

  /** A sketch that has failed has no solution, but its plane is needed to show it and mend it. */
  private async findPlane(): Promise<void> {
    this.solved.value = await this.ask({ entities: [], constraints: [] }).catch(() => null);
    await this.solve();
  }

  private async solve(): Promise<void> {
    const round = ++this.round,
      drawing = this.drawing.peek();
    this.isSolving.value = true;
    const answer = await this.ask(drawing).catch((refusal: unknown) => causeOf(refusal));
    if (round !== this.round) return;
    batch(() => {
      this.isSolving.value = false;
      this.fault.value = typeof answer === 'string' ? reworded(answer, drawing) : null;
      if (typeof answer === 'string') return;
      this.solved.value = answer;
      this.drawing.value = solvedAs(drawing, answer);
    });
  }
}
