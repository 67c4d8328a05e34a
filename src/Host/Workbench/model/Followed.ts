import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { causeOf } from './api';

export type Loaded<T> = Pick<Followed<unknown, T>, 'value' | 'fault' | 'isLoading' | 'dispose'>;

/**
 * A value that is loaded again whenever what is wanted changes. One request runs at a time and wishes in between are
 * skipped, so scrubbing or a burst of edits never builds up a queue.
 */
export class Followed<Wish, T> {
  readonly value = signal<T | null>(null);
  readonly fault = signal<string | null>(null);
  readonly isLoading = signal(false);
  readonly dispose: () => void;
  private wish: Wish | null = null;

  /** A wish of null drops the value. */
  constructor(
    wanted: () => Wish | null,
    private readonly load: (wish: Wish, held: T | null) => Promise<T>,
  ) {
    const text = computed(() => JSON.stringify(wanted()));
    this.dispose = effect(() => {
      this.wish = JSON.parse(text.value) as Wish | null;
      untracked(() => (this.wish === null ? this.show(null, null) : this.isLoading.value || void this.run()));
    });
  }

  private async run(): Promise<void> {
    this.isLoading.value = true;
    for (let done: Wish | null = null; this.wish !== null && this.wish !== done;) {
      done = this.wish;
      try {
        const loaded = await this.load(done, this.value.peek());
        if (this.wish !== null) this.show(loaded, null);
      } catch (fault) {
        if (this.wish === done) this.fault.value = causeOf(fault);
      }
    }
    this.isLoading.value = false;
  }

  private show(value: T | null, fault: string | null): void {
    batch(() => {
      this.value.value = value;
      this.fault.value = fault;
    });
  }
}
