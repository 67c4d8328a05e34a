import { batch, computed, effect, signal } from '@preact/signals';
import { ask, causeOf, path } from './api';
import { apply, blank, type Picture, type PictureChange } from './picture';
import type { Measures } from './types';

/** The body of an edit: of a new feature, or of the changes to one that has an id. */
export interface Proposal {
  id?: string;
  body: string;
}

export interface Preview {
  result: Measures;
  added: Measures;
  removed: Measures;
  warnings?: string[];
  picture: Picture;
}

const typingPause = 200;

/** Asks what an edit would do, once the typing pauses. The host drops the work on one that is no longer wanted. */
export class Previewer {
  readonly value = signal<Preview | null>(null);
  readonly refusal = signal<string | null>(null);
  readonly isLoading = signal(false);
  readonly dispose: () => void;

  /** `wanted` also gives the revision, so that the preview follows other people's edits. */
  constructor(
    private readonly design: string,
    wanted: () => (Proposal & { revision?: number }) | null,
  ) {
    const text = computed(() => JSON.stringify(wanted()));
    this.dispose = effect(() => {
      const proposal = JSON.parse(text.value) as Proposal | null;
      if (proposal === null) return this.show(null, null);
      this.isLoading.value = true;
      const request = new AbortController();
      const timer = setTimeout(() => void this.load(proposal, request.signal), typingPause);
      return () => {
        clearTimeout(timer);
        request.abort();
      };
    });
  }

  private async load({ id, body }: Proposal, signal: AbortSignal): Promise<void> {
    const route = path`workbench/${this.design}/preview/features` + (id === undefined ? '' : path`/${id}`);
    const method = id === undefined ? 'POST' : 'PATCH';
    try {
      const answer = await ask<Omit<Preview, 'picture'> & { picture: PictureChange }>(route, { method, body, signal });
      if (!signal.aborted) this.show({ ...answer, picture: apply(blank, answer.picture) }, null);
    } catch (refusal) {
      if (!signal.aborted) this.show(null, causeOf(refusal));
    }
  }

  private show(value: Preview | null, refusal: string | null): void {
    batch(() => {
      this.value.value = value;
      this.refusal.value = refusal;
      this.isLoading.value = false;
    });
  }
}
