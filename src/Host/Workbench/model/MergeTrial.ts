import { computed, signal } from '@preact/signals';
import { ask, path, type Query } from './api';
import { submit } from './changes';
import { Followed, type Loaded } from './Followed';
import { warnOf } from './notices';
import type { OpenDesign } from './OpenDesign';
import { apply, blank, type Picture, type PictureChange } from './picture';
import { fullName } from './place';
import type { Conflict, Difference, Head, Measures, Revision } from './types';

export type Side = 'ours' | 'theirs' | 'both';

export type Signature = Pick<Revision, 'revision' | 'author' | 'time' | 'message' | 'summary'>;

export interface Dispute extends Conflict {
  base?: unknown;
  reason?: string;
  byOurs?: Signature;
  byTheirs?: Signature;
}

export interface Outcome<P = Picture> extends Pick<Difference, 'changes' | 'added' | 'removed'> {
  /** The one that it starts from. */
  revision: number;
  result: Measures;
  part: P;
  /** Of the material that comes and goes. */
  picture: P;
}

interface Found<P = Picture> {
  theirs: Signature;
  conflicts: Dispute[];
  refusal?: string;
  outcome?: Outcome<P>;
  warnings?: string[];
}

/** What comes in: another branch's work, or the reverse of one revision. */
export type Source = { branch: string } | { revision: number };

const valuesOf = ({ ours, theirs }: Dispute): string => JSON.stringify([ours, theirs]);

/** A merge or a revert that is being looked at. The host works it out anew for each choice, and stores nothing. */
export class MergeTrial {
  readonly preview: Loaded<Found>;
  readonly conflicts = computed((): Dispute[] => this.preview.value.value?.conflicts ?? []);
  readonly unsettled = computed(() => this.conflicts.value.filter((one) => this.sideOf(one) === undefined).length);

  readonly isReady = computed(() => {
    const { value, fault, isLoading } = this.preview;
    return value.value?.outcome !== undefined && fault.value === null && !isLoading.value && this.unsettled.value === 0;
  });

  // A choice holds only between the values that were shown.
  private readonly choices = signal(new Map<string, { side: Side; between: string }>());
  private readonly round = signal(0);
  private readonly name: string;

  // The other branch's revision that the person knows of. The preview may follow a newer one an instant before a click.
  private known?: number;

  constructor(
    private readonly open: OpenDesign,
    into: string,
    private readonly source: Source,
  ) {
    this.name = fullName(open.design, into);
    this.preview = new Followed(
      () => ({
        take: [...this.choices.value].map(([name, { side }]) => `${name}=${side}`),
        round: [this.round.value, open.log.revisions.value.length, open.log.recoveries.value],
      }),
      ({ take }) => this.load({ ...source, take }),
    );
  }

  sideOf(conflict: Dispute): Side | undefined {
    const choice = this.choices.value.get(conflict.name);
    return choice?.between === valuesOf(conflict) ? choice.side : undefined;
  }

  settle(conflicts: Dispute[], side: Side): void {
    const choices = new Map(this.choices.peek());
    for (const conflict of conflicts) choices.set(conflict.name, { side, between: valuesOf(conflict) });
    this.choices.value = choices;
  }

  /** Returns the new revision, or null if there was nothing to store. After a refusal, the preview is made again. */
  async commit(): Promise<number | null> {
    const { source } = this,
      { theirs, outcome } = this.preview.value.peek()!;
    const take = this.conflicts.peek().map((conflict) => `${conflict.name}=${this.sideOf(conflict)}`);
    const [action, query] =
      'branch' in source ? ['merge', { ...source, take }] : [`revisions/${source.revision}/revert`, { take }];
    const route = path`designs/${this.name}/` + action,
      request = { method: 'POST', query, headers: { 'If-Match': `"${outcome!.revision}"` } };
    try {
      if ('branch' in source) await this.requireUnmoved(source.branch, theirs.revision);
      const wish = JSON.stringify([route, request]);
      const answer = await submit<{ revision: number; unchanged?: boolean; warnings?: string[] }>(route, request, wish);
      warnOf(answer.warnings);
      return answer.unchanged ? null : answer.revision;
    } catch (fault) {
      this.round.value++;
      throw fault;
    }
  }

  dispose(): void {
    this.preview.dispose();
  }

  private async load(query: Query): Promise<Found> {
    const route = path`workbench/${this.name}/preview/${'branch' in this.source ? 'merge' : 'revert'}`;
    const { outcome, ...found } = await ask<Found<PictureChange>>(route, { query });
    this.known ??= found.theirs.revision;
    if (!outcome) return found;
    return {
      ...found,
      outcome: { ...outcome, part: apply(blank, outcome.part), picture: apply(blank, outcome.picture) },
    };
  }

  private async requireUnmoved(branch: string, shown: number): Promise<void> {
    const { designs } = await ask<{ designs: Head[] }>(path`designs/${this.open.design}/branches`);
    const newest = designs.find((head) => head.branch === branch)?.revision;
    if (newest === shown && newest === this.known) return;
    this.known = newest;
    throw new Error(`'${branch}' has changed meanwhile, so nothing was merged. This is how it stands now.`);
  }
}
