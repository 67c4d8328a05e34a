import { batch, computed, type ReadonlySignal, signal } from '@preact/signals';
import { causeOf, path } from './api';
import { type Entries, faultsByField, type Field, jsonOf, objectJson, textsOf } from './fields';
import type { OpenDesign } from './OpenDesign';
import type { Mark } from './picks';
import { adjust } from './place';
import type { Proposal } from './Previewer';
import { itemsOf, marksOf, type Reference, tableJson, withPicked } from './references';

/** What a form starts from. */
export interface Basis {
  /** None for a new feature. */
  id?: string;
  /** Each as JSON; null if it is too long for a form. */
  values: Record<string, string | null>;
  revision: number;
}

export const placement = ['on', 'around', 'at', 'rotate', 'matrix', 'anchor', 'concentric'];

/** A feature with one of these lies where that does, and takes no placement. */
const sources = ['sketch', 'face'];

class NotJson extends Error {
  constructor(readonly field: Field) {
    super(`This is not JSON. It must be ${field.hint}.`);
  }
}

/** What has been typed and picked for one feature. It outlives its form, and keeps its texts while others edit. */
export class FeatureEdit {
  readonly message = signal('');
  readonly isBusy = signal(false);

  /** Of the last try to store it, by field. */
  readonly faults = signal<Record<string, string>>({});

  /** The field that a click in the view or the tree fills. */
  readonly picking = signal<Field | null>(null);

  /** The last click for a place, which the host has first to work out. Nothing is stored before it has. */
  placing: Promise<void> = Promise.resolve();

  /** The revision that stored the texts. They stay until the basis has them too. */
  private readonly stored = signal(Infinity);
  private readonly typed = signal<Record<string, string[]>>({});
  private readonly drafts = computed(() => (this.basis.value.revision >= this.stored.value ? {} : this.typed.value));
  private seen = 0;

  readonly edited = computed(() => Object.keys(this.drafts.value));
  readonly isDirty = computed(() => this.isNew || this.edited.value.length > 0);

  constructor(
    private readonly open: OpenDesign,
    readonly kind: string,
    readonly fields: Field[],
    readonly basis: ReadonlySignal<Basis>,
  ) {}

  get isNew(): boolean {
    return this.basis.value.id === undefined;
  }

  get isPlaced(): boolean {
    return this.field('at') !== undefined && sources.every((name) => this.text(name) === '');
  }

  /** A field that must be filled before there is anything to preview. */
  get lacking(): Field | undefined {
    const isEmpty = ({ name }: Field): boolean => this.text(name) === '' && this.basis.value.values[name] !== null;
    return this.fields.find((field) => field.isRequired && isEmpty(field));
  }

  /** Null while there is nothing that could be sent. */
  get proposal(): Proposal | null {
    if (!this.isDirty.value || this.lacking || this.isBusy.value || this.stored.value < Infinity) return null;
    try {
      return { id: this.basis.value.id, body: objectJson(this.changes()) };
    } catch {
      return null;
    }
  }

  /** What the field that is being picked holds. */
  get marks(): Mark[] {
    const field = this.picking.value;
    return field ? (itemsOf(field, this.text(field.name)) ?? []).flatMap((item) => marksOf(field, item)) : [];
  }

  field(name: string): Field | undefined {
    return this.fields.find((field) => field.name === name);
  }

  texts(field: Field): string[] {
    return this.drafts.value[field.name] ?? textsOf(field, this.basis.value.values[field.name]);
  }

  /** Empty if the field is, or if this kind has no such field. */
  text(name: string): string {
    const field = this.field(name);
    return field ? this.texts(field).join('') : '';
  }

  /** The named fields that have a value. Throws if one is not JSON. */
  given(names: string[]): Entries {
    return this.entries(names).filter(([, json]) => json !== 'null');
  }

  /** A value in one field empties those that it stands in for. */
  enter(field: Field, texts: string[]): void {
    const rivals = [...field.rivals, ...(sources.includes(field.name) ? placement : [])];
    const emptied = this.fields
      .filter(({ name }) => rivals.includes(name) && texts.join('') !== '' && this.text(name) !== '')
      .map((other): [string, string[]] => [other.name, textsOf(other, undefined)]);
    if (this.edited.value.length === 0) this.seen = this.basis.value.revision;
    batch(() => {
      this.typed.value = { ...this.drafts.value, ...Object.fromEntries(emptied), [field.name]: texts };
      this.stored.value = Infinity;
      this.faults.value = {};
    });
  }

  pick(field: Field, picked: Reference[]): void {
    this.enter(field, [withPicked(field, this.text(field.name), picked)]);
  }

  reset(): void {
    batch(() => {
      this.typed.value = {};
      this.faults.value = {};
      this.message.value = '';
      this.picking.value = null;
    });
  }

  faultsOf(refusal: string): Record<string, string> {
    const names = this.fields.map((field) => field.name);
    return faultsByField(refusal, names, this.edited.value);
  }

  /** Says whether it is stored. The feature is then selected, under the id that was given to it. */
  async submit(): Promise<boolean> {
    if (this.isBusy.value || !this.isDirty.value) return false;
    this.isBusy.value = true;
    try {
      await this.placing;
      const name = this.isNew || this.edited.value.includes('id') ? this.text('id').trim() : '';
      const revision = await this.send(objectJson(this.changes()));
      batch(() => {
        this.stored.value = revision;
        this.faults.value = {};
        this.message.value = '';
        this.picking.value = null;
        if (name !== '') adjust({ feature: name });
      });
      return true;
    } catch (refusal) {
      // The author has now been told of any change that came between, so sending it again means to overrule that.
      if (!(refusal instanceof NotJson)) this.seen = this.basis.value.revision;
      this.faults.value =
        refusal instanceof NotJson ? { [refusal.field.name]: refusal.message } : this.faultsOf(causeOf(refusal));
      return false;
    } finally {
      this.isBusy.value = false;
    }
  }

  private send(body: string): Promise<number> {
    const { id } = this.basis.value,
      query = { message: this.message.value.trim() || undefined };
    return id === undefined
      ? this.open.change('features', { query, body })
      : this.open.change(path`features/${id}`, { method: 'PATCH', query, body, seen: this.seen });
  }

  /** The fields that were edited, or all of a new feature. */
  private changes(): Entries {
    if (!this.isNew) return this.entries(this.edited.value);
    const members: Entries = this.kind === 'group' ? [['features', '[]']] : [];
    return [['kind', JSON.stringify(this.kind)], ...this.given(this.fields.map((field) => field.name)), ...members];
  }

  private entries(names: string[]): Entries {
    return this.fields.filter(({ name }) => names.includes(name)).map((field) => [field.name, this.jsonOf(field)]);
  }

  private jsonOf(field: Field): string {
    const items = field.refers?.holds === 'table' ? itemsOf(field, this.text(field.name)) : null;
    try {
      return items?.length ? tableJson(items) : jsonOf(field, this.texts(field));
    } catch {
      throw new NotJson(field);
    }
  }
}
