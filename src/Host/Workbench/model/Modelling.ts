import { batch, computed, type ReadonlySignal, signal } from '@preact/signals';
import { ask, path } from './api';
import { type Basis, FeatureEdit, placement } from './FeatureEdit';
import { type Entries, type Kinds, loadKinds } from './fields';
import { Followed, type Loaded } from './Followed';
import { probe } from './frames';
import type { OpenDesign } from './OpenDesign';
import type { Mark, Measured, Spot } from './picks';
import { datums, membersOf, type Row } from './picture';
import { adjust, at, place } from './place';
import { originOf, placeAt } from './placing';
import { Previewer } from './Previewer';
import { itemsOf } from './references';
import { Pen } from './sketch/Pen';
import { Sitting } from './sketch/Sitting';
import { firstPicked, starterFor } from './starters';
import type { FeatureSheet, Probe } from './types';

/** The revision is there so that it is asked again after an edit. */
interface ProbeWish {
  fields: Entries;
  before?: string;
  revision?: number;
}

/** What one person has in hand and has not stored: forms, a sketch, picks, and what is hidden from their view. */
export class Modelling {
  readonly kinds: Loaded<Kinds>;
  readonly preview: Previewer;

  /** The frame in which the open form's position counts. */
  readonly origin: Loaded<Probe>;

  /** The frame of the plane or the axis whose form is open. */
  readonly datum: Loaded<Probe>;

  /** By id: the sketches that the open form names, and one that is under the pointer. */
  readonly sketches: Loaded<Map<string, FeatureSheet>>;

  readonly adding = signal<FeatureEdit | null>(null);
  readonly pen = signal<Pen | null>(null);
  readonly isMeasuring = signal(false);
  readonly measured = signal<Measured[]>([]);
  readonly hovered = signal<Mark[]>([]);

  /** The keys of the rows whose eye is shut. */
  readonly hidden = signal<ReadonlySet<number>>(new Set());

  /** The form that is open. */
  readonly edit = computed((): FeatureEdit | null => {
    const row = this.open.selected.value;
    if (this.pen.value || this.isMeasuring.value) return null;
    if (this.adding.value || place.value.comment !== undefined) return this.adding.value;
    return row && this.open.sheet.value.value?.key === row.key ? this.editOf(row) : null;
  });

  /** The field that a click fills. */
  readonly picking = computed(() => (this.open.isEditable.value ? (this.edit.value?.picking.value ?? null) : null));

  readonly hiddenKeys = computed(() => {
    const rows = this.open.rows.value;
    return new Set(rows.flatMap((row, i) => (this.hidden.value.has(row.key) ? membersOf(rows, i) : [])));
  });

  private readonly edits = new Map<string, FeatureEdit>();
  private clicked: Spot | null = null;

  constructor(readonly open: OpenDesign) {
    const revision = (): number | undefined => open.view.value.value?.revision;
    this.kinds = new Followed(() => open.log.recoveries.value, loadKinds);
    this.preview = new Previewer(open.name, () => {
      const proposal = (this.pen.value?.sitting ?? this.edit.value)?.proposal;
      return proposal && open.isEditable.value ? { ...proposal, revision: revision() } : null;
    });
    this.origin = new Followed(
      () => this.wantedOrigin(),
      ({ fields, before }) => probe(open.name, fields, before),
    );
    this.datum = new Followed(
      () => this.wantedDatum(),
      ({ fields, before }) => probe(open.name, fields, before),
    );
    this.sketches = new Followed(
      () => ({ ids: this.namedSketches(), at: at.value, revision: revision() }),
      async (wish) => {
        const found = new Map<string, FeatureSheet>();
        for (const id of wish.ids) {
          const route = path`workbench/${open.name}/features/${id}`;
          found.set(id, await ask<FeatureSheet>(route, { query: { at: wish.at } }));
        }
        return found;
      },
    );
  }

  /** The face that was clicked last, while its feature is selected. */
  get face(): string | null {
    const face = this.open.face.value;
    return face?.split('/')[0] === this.open.selected.value?.id ? face : null;
  }

  /** Null until the kinds are known. */
  editOf({ key, kind }: Row): FeatureEdit | null {
    const fields = this.kinds.value.value?.get(kind),
      name = `${key} ${kind}`;
    if (fields && !this.edits.has(name))
      this.edits.set(name, new FeatureEdit(this.open, kind, fields, this.follow(key)));
    return this.edits.get(name) ?? null;
  }

  /** Opens the form of a new feature, or the sketcher. It starts from what is selected and where that was clicked. */
  add(kind: string): void {
    const { open } = this,
      fields = this.kinds.value.value?.get(kind) ?? [];
    const values = starterFor(kind, open.rows.value, open.selected.value, this.face);
    const edit = new FeatureEdit(open, kind, fields, signal({ values, revision: 0 }));
    edit.picking.value = firstPicked(edit) ?? null;
    batch(() => {
      this.isMeasuring.value = false;
      this.adding.value = kind === 'sketch' ? null : edit;
      if (kind === 'sketch') this.pen.value = new Pen(new Sitting(open, edit.basis));
    });
    if (kind !== 'sketch' && this.clicked?.face === edit.text('on')) void placeAt(open.name, edit, this.clicked);
  }

  editSketch(edit: FeatureEdit): void {
    this.isMeasuring.value = false;
    this.pen.value = new Pen(new Sitting(this.open, edit.basis, this.open.sheet.value.value?.sketch));
  }

  select(spot: Spot | null): void {
    this.clicked = spot;
    this.open.comments.aimAt(spot?.point.toArray());
    this.open.face.value = spot?.face ?? null;
    adjust({ feature: spot?.feature });
  }

  /** A click on a row of the tree. It fills the field that is being picked if it can, and otherwise selects the row. */
  choose(row: Row): void {
    const field = this.picking.value,
      sitting = this.pen.value?.sitting,
      plane = datums.includes(row.kind) ? `${row.id}/plane` : null;
    if (sitting?.needsPlane && plane) sitting.lieOn({ on: JSON.stringify(plane) });
    else if (field?.refers?.to === 'feature') this.edit.value?.pick(field, [row.id]);
    else if (field?.refers?.to === 'face' && plane) this.edit.value?.pick(field, [plane]);
    else {
      this.open.face.value = null;
      adjust({ feature: row.id });
    }
  }

  hover(marks: Mark[]): void {
    if (JSON.stringify(marks) !== JSON.stringify(this.hovered.peek())) this.hovered.value = marks;
  }

  toggleHidden({ key }: Row): void {
    const keys = new Set(this.hidden.value);
    if (!keys.delete(key)) keys.add(key);
    this.hidden.value = keys;
  }

  dispose(): void {
    for (const part of [this.kinds, this.preview, this.origin, this.datum, this.sketches]) part.dispose();
  }

  /** A feature's fields as they were when its sheet was last loaded. */
  private follow(key: number): ReadonlySignal<Basis> {
    let last: Basis = { id: '', values: {}, revision: 0 };
    return computed(() => {
      const sheet = this.open.sheet.value.value,
        id = this.open.rows.value.find((row) => row.key === key)?.id;
      if (sheet?.key === key) last = { ...last, values: sheet.fields, revision: sheet.revision };
      if (id !== undefined && id !== last.id) last = { ...last, id };
      return last;
    });
  }

  private wantedOrigin(): ProbeWish | null {
    const edit = this.edit.value;
    return edit?.isPlaced && (edit.isNew || edit.text('on') !== '') ? this.wish(edit, originOf(edit)) : null;
  }

  private wantedDatum(): ProbeWish | null {
    const edit = this.edit.value;
    if (edit?.kind !== 'plane' && edit?.kind !== 'axis') return null;
    try {
      const fields = edit.given([...placement, 'between', 'face', 'edge', 'line']);
      return this.wish(edit, [['kind', JSON.stringify(edit.kind)], ...fields]);
    } catch {
      return null;
    }
  }

  private wish(edit: FeatureEdit, fields: Entries): ProbeWish | null {
    const revision = this.open.view.value.value?.revision;
    return this.open.isEditable.value ? { fields, before: edit.basis.value.id, revision } : null;
  }

  private namedSketches(): string[] {
    const edit = this.edit.value;
    const given = (edit?.fields ?? [])
      .filter((field) => field.refers?.to === 'feature')
      .flatMap((field) => itemsOf(field, edit!.text(field.name)) ?? []);
    const named = [
      ...given.map((item) => item.reference),
      ...this.hovered.value.flatMap((mark) => ('feature' in mark ? [mark.feature] : [])),
    ];
    return this.open.rows.value.filter((row) => row.kind === 'sketch' && named.includes(row.id)).map((row) => row.id);
  }
}
