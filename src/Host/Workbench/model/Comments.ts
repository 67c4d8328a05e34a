import { computed, signal } from '@preact/signals';
import { ask, path, type Query } from './api';
import { submit } from './changes';
import { Followed, type Loaded } from './Followed';
import type { OpenDesign } from './OpenDesign';
import { adjust, at, place } from './place';
import type { Triple } from './types';

export interface Saying {
  id: string;
  author: string;
  time: string;
  text?: string;
  pushedBy?: string;
}

export interface Comment extends Saying {
  branch: string;
  revision: number;
  /** What it was pinned to. */
  on?: string;
  /** Where that is in the revision on the screen. */
  now?: { state: 'shown' | 'hidden' | 'gone'; feature?: string; face?: string; point?: Triple };
  replies: Saying[];
  resolved?: Saying;
}

/** A comment with the number by which its pin is known on this page. */
export type Numbered = Comment & { number: number };

/** The comments on the revision that is shown and on all that led to it. */
export class Comments {
  readonly list: Loaded<{ comments: Comment[] }>;
  readonly showsResolved = signal(false);

  /** What is typed and not yet sent: by the id of the comment that it answers, and under '' a new one. */
  readonly drafts = signal<Record<string, string>>({});

  readonly all = computed((): Numbered[] =>
    (this.list.value.value?.comments ?? []).map((comment, i) => ({ ...comment, number: i + 1 })),
  );

  readonly shown = computed(() =>
    this.all.value.filter(({ id, resolved }) => !resolved || this.showsResolved.value || id === place.value.comment),
  );

  /** What a new comment would be pinned to: the selected feature, or the point of its face that was clicked. */
  readonly target = computed((): { on: string; point?: Triple } | null => {
    const id = this.open.selected.value?.id,
      face = this.open.face.value,
      clicked = this.clicked.value;
    if (id === undefined) return null;
    if (face?.split('/')[0] !== id) return { on: id };
    return { on: face, point: clicked?.digest === this.open.view.value.value?.digest ? clicked?.point : undefined };
  });

  // A point means something only in the shape on which it was clicked.
  private readonly clicked = signal<{ point: Triple; digest?: string } | null>(null);
  private readonly sent = signal(0);

  constructor(private readonly open: OpenDesign) {
    this.list = new Followed(
      () => {
        const revision = open.view.value.value?.revision,
          round = [open.log.namesHeard.value, open.log.recoveries.value, this.sent.value];
        return revision === undefined ? null : { at: at.value, revision: at.value ? 0 : revision, round };
      },
      (wish) => ask(path`designs/${open.name}/comments`, { query: { at: wish.at, all: true } }),
    );
  }

  aimAt(point: Triple | undefined): void {
    this.clicked.value = point ? { point, digest: this.open.view.value.peek()?.digest } : null;
  }

  setDraft(id: string, text: string): void {
    this.drafts.value = { ...this.drafts.peek(), [id]: text };
  }

  /** Sends the new comment. It is on the revision that the author sees, even if there is a newer one. */
  async add(): Promise<void> {
    const target = this.target.peek(),
      near = target?.point?.map((value) => value.toFixed(6)).join(',');
    const point = at.peek() ?? this.open.view.value.peek()?.revision;
    const { id } = await this.say('', '', { on: target?.on, near, at: point });

    // The author may have picked the subject of the next one by now, or closed the comments.
    const hasMovedOn = JSON.stringify(this.target.peek()) !== JSON.stringify(target);
    if (!hasMovedOn && place.peek().comment !== undefined) adjust({ comment: id, feature: undefined });
  }

  reply(id: string): Promise<Comment> {
    return this.say(id, path`/${id}/replies`, {});
  }

  toggleResolved({ id, resolved }: Comment): Promise<Comment> {
    return this.post(path`/${id}/${resolved ? 'reopen' : 'resolve'}`, {});
  }

  dispose(): void {
    this.list.dispose();
  }

  private async say(draft: string, route: string, query: Query): Promise<Comment> {
    const comment = await this.post(route, { ...query, text: this.drafts.peek()[draft]?.trim() });
    this.setDraft(draft, '');
    return comment;
  }

  private async post(route: string, query: Query): Promise<Comment> {
    const address = path`designs/${this.open.name}/comments` + route;
    const comment = await submit<Comment>(address, { method: 'POST', query }, JSON.stringify([address, query]));
    this.sent.value++;
    return comment;
  }
}
