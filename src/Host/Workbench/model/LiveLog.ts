import { HttpTransportType, type HubConnection, HubConnectionBuilder, LogLevel } from '@microsoft/signalr';
import { effect, signal } from '@preact/signals';
import { ask, path, Refusal, token } from './api';
import { tell } from './notices';
import { go, selection } from './place';
import type { Revision, Visitor } from './types';

const pageSize = 1000,
  retryDelay = 1500;

/** A branch's revisions and visitors, kept up to date over the live channel. After a break it catches up by itself. */
export class LiveLog {
  readonly revisions = signal<Revision[]>([]);
  readonly visitors = signal<Visitor[]>([]);
  readonly state = signal<'connecting' | 'live' | 'offline'>('connecting');

  /** Rises whenever the connection is made again, so that what failed meanwhile is loaded again. */
  readonly recoveries = signal(0);

  /** How many comments, tags and changes of names the design has had, as far as the channel has told. */
  readonly namesHeard = signal(0);

  private hub: HubConnection | null = null;
  private isClosed = false;

  constructor(private readonly design: string) {
    void this.keepConnected();
  }

  dispose(): void {
    this.isClosed = true;
    void this.hub?.stop();
  }

  private async keepConnected(): Promise<void> {
    while (!this.isClosed) {
      const used = token.peek();
      await this.follow().catch((fault: unknown) => this.leaveIfGone(fault));
      await this.hub?.stop();
      if (token.peek() !== used && token.peek() !== null) continue;
      this.visitors.value = [];
      this.state.value = 'offline';
      await new Promise((resume) => setTimeout(resume, retryDelay));
    }
  }

  /** Someone has renamed, archived or deleted what this page had open. */
  private leaveIfGone(fault: unknown): void {
    const isGone = fault instanceof Refusal && fault.status === 404;
    if (!isGone || this.isClosed || this.revisions.peek().length === 0) return;
    tell('warning', `'${this.design}' is no longer there: ${fault.message}`);
    go({});
  }

  /** Ends with the connection, or when the token is renewed, since a connection keeps the one that it started with. */
  private async follow(): Promise<void> {
    await this.catchUp();
    if (this.isClosed) return;

    // With no negotiation, any of several hosts behind one address can take the connection.
    const used = token.peek() ?? '';
    const hub = new HubConnectionBuilder()
      .withUrl(new URL('api/live', location.href).href, {
        accessTokenFactory: () => used,
        transport: HttpTransportType.WebSockets,
        skipNegotiation: true,
      })
      .configureLogging(LogLevel.None)
      .build();
    this.hub = hub;
    await hub.start();
    if (this.state.peek() === 'offline') this.recoveries.value++;
    this.state.value = 'live';

    const isListed = signal(false);
    const stopTelling = effect(() => {
      if (isListed.value) hub.send('Select', this.design, selection.value ?? null).catch(() => undefined);
    });
    let stopWaiting = (): void => undefined;
    await new Promise<unknown>((end) => {
      stopWaiting = effect(() => void (token.value === used || end(null)));
      const ending = { error: end, complete: () => end(null) };
      hub
        .stream<Revision>('Revisions', this.design, this.revisions.peek().length - 1)
        .subscribe({ ...ending, next: (entry) => (this.revisions.value = [...this.revisions.peek(), entry]) });

      // Damaged tags must not keep anyone from editing, so this one's end does not end the others.
      hub.stream<{ number: number }>('Names', this.design, this.namesHeard.peek()).subscribe({
        next: ({ number }) => (this.namesHeard.value = number),
        error: () => undefined,
        complete: () => undefined,
      });
      hub.stream<Visitor[]>('Presence', this.design).subscribe({
        ...ending,
        next: (visitors) => {
          this.visitors.value = visitors.filter((visitor) => !visitor.you);
          isListed.value = true;
        },
      });
    });
    stopTelling();
    stopWaiting();
  }

  // The newest known revision is read again: if it is gone, the database was restored from a backup.
  private async catchUp(): Promise<void> {
    const known = this.revisions.peek(),
      all = known.slice(0, -1);
    for (let hasMore = true; hasMore;) {
      const page = await ask<{ revisions: Revision[]; next?: number }>(path`designs/${this.design}/revisions`, {
        query: { limit: pageSize, after: all.at(-1)?.revision },
      });
      all.push(...page.revisions);
      hasMore = page.next !== undefined;
    }
    if (known.length > 0 && all[known.length - 1]?.time !== known.at(-1)?.time) location.reload();
    this.revisions.value = all;
  }
}
