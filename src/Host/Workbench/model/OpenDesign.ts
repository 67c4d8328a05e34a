import { computed, effect, signal } from '@preact/signals';
import { mayEdit } from './account';
import { ask, path, type Query } from './api';
import { submit } from './changes';
import { Comments } from './Comments';
import { Followed, type Loaded } from './Followed';
import { LiveLog } from './LiveLog';
import { warnOf, withdraw } from './notices';
import { apply, blank, type Picture, type PictureChange, type Row } from './picture';
import { at, fullName, place, selection } from './place';
import type { Contribution, Difference, FeatureSheet, Head, Moment, Tag } from './types';

export type Pictured<T> = T & { picture: Picture };

export interface Change {
  method?: string;
  query?: Query;
  body?: string;
  /** The revision that the author was looking at: by default the one on the screen, and with null none. */
  seen?: number | null;
}

async function draw<T>(route: string, query: Query, held: { picture: Picture } | null): Promise<Pictured<T>> {
  const answer = await ask<T & { picture: PictureChange }>(route, { query: { ...query, since: held?.picture.id } });
  return { ...answer, picture: apply(held?.picture ?? blank, answer.picture) };
}

/** One branch, as the address shows it. */
export class OpenDesign {
  readonly design: string;
  readonly branch: string;
  readonly log: LiveLog;
  readonly comments: Comments;
  readonly view: Loaded<Pictured<Moment>>;
  readonly sheet: Loaded<Pictured<FeatureSheet>>;
  readonly blame: Loaded<{ feature: string; revisions: Contribution[] }>;
  readonly difference: Loaded<Pictured<Difference>>;
  readonly landmarks: Loaded<{ tags: Tag[]; branches: Head[] }>;

  /** The face that was clicked last, as `feature/face`. */
  readonly face = signal<string | null>(null);
  readonly changesUnderway = signal(0);

  readonly rows = computed((): Row[] => this.view.value.value?.picture.rows ?? []);
  readonly selected = computed(() => this.rows.value.find((row) => row.id === selection.value));
  readonly mayWrite = computed(() => mayEdit(this.design) && this.log.state.value !== 'offline');
  readonly isEditable = computed(() => this.mayWrite.value && at.value === undefined && this.view.value.value !== null);

  private readonly acknowledged = signal(0);
  private readonly landmarksAsked = signal(0);
  private readonly stopWatching: () => void;

  /** Of one's own last change. */
  private warnings: string[] = [];

  constructor(readonly name: string) {
    const [design = name, branch = 'main'] = name.split('@');
    this.design = design;
    this.branch = branch;
    this.log = new LiveLog(name);

    // What the point in the address stands for changes only while it is the present.
    const newest = computed(() => Math.max(this.log.revisions.value.length - 1, this.acknowledged.value));
    const moment = computed(() => ({
      at: at.value,
      newest: at.value ? 0 : newest.value,
      round: this.log.recoveries.value,
    }));

    this.view = new Followed(
      () => ({ ...moment.value, merged: place.value.merged !== undefined }),
      (wish, held: Pictured<Moment> | null) =>
        draw<Moment>(path`workbench/${name}/picture`, { at: wish.at, merged: wish.merged }, held),
    );

    this.stopWatching = effect(() => this.withdrawFailures());

    // It goes by the revision on the screen, since a newer one may have given the feature another id.
    const feature = (): { id: string; at?: string; newest?: number } | null =>
      this.selected.value
        ? { ...moment.value, newest: at.value ? 0 : this.view.value.value?.revision, id: this.selected.value.id }
        : null;
    this.sheet = new Followed(feature, (wish, held: Pictured<FeatureSheet> | null) =>
      draw<FeatureSheet>(path`workbench/${name}/features/${wish.id}`, { at: wish.at }, held),
    );
    this.blame = new Followed(feature, (wish) =>
      ask(path`designs/${name}/blame`, { query: { subject: wish.id, at: wish.at } }),
    );

    this.difference = new Followed(
      () => {
        const { against, from } = place.value,
          shown = this.view.value.value;
        return against === undefined || !shown ? null : { against, from, branch: shown.branch, at: shown.revision };
      },
      ({ against, ...query }) => draw<Difference>(path`workbench/${fullName(design, against)}/comparison`, query, null),
    );

    this.comments = new Comments(this);
    this.landmarks = new Followed(
      () => [this.landmarksAsked.value, this.log.namesHeard.value, this.log.recoveries.value],
      async () => ({
        tags: (await ask<{ tags: Tag[] }>(path`designs/${name}/tags`)).tags,
        branches: (await ask<{ designs: Head[] }>(path`designs/${name}/branches`)).designs,
      }),
    );
  }

  reloadLandmarks(): void {
    this.landmarksAsked.value++;
  }

  /** Makes a revision, and returns its number. */
  async change(
    route: string,
    { method = 'POST', query, body, seen = this.view.value.peek()?.revision }: Change = {},
  ): Promise<number> {
    const address = path`designs/${this.name}/` + route;
    const request = { method, query, body, headers: { 'If-Match': typeof seen === 'number' ? `"${seen}"` : '*' } };
    const wish = JSON.stringify([address, request, this.view.value.peek()?.revision]);
    this.changesUnderway.value++;
    try {
      const answer = await submit<{ revision: number; warnings?: string[] }>(address, request, wish);
      if (route === 'undo') withdraw((line) => this.warnings.includes(line));
      this.warnings = answer.warnings ?? [];
      warnOf(answer.warnings);
      this.acknowledged.value = answer.revision;
      return answer.revision;
    } finally {
      this.changesUnderway.value--;
    }
  }

  /** Cancels a feature, or restores it if it is cancelled. */
  toggle(row: Row): Promise<number> {
    return this.change(path`features/${row.id}/${row.cancelled ? 'restore' : 'cancel'}`);
  }

  /** One's own later changes are no reason to refuse these, however fast the keys are pressed. */
  step(verb: 'undo' | 'redo'): Promise<number> {
    return this.change(verb, { seen: null });
  }

  dispose(): void {
    this.comments.dispose();
    for (const part of [this.log, this.view, this.sheet, this.blame, this.difference, this.landmarks]) part.dispose();
    this.stopWatching();
  }

  /** A notice that a feature has failed goes when the feature is back, whoever mended it. */
  private withdrawFailures(): void {
    const view = this.view.value.value;
    if (!view || at.peek() !== undefined || view.revision < this.acknowledged.peek()) return;
    withdraw((line) => {
      const id = /^feature '(.*?)' has failed: /.exec(line)?.[1];
      return id !== undefined && !view.picture.rows.some((row) => row.id === id && row.state === 'failed');
    });
  }
}
