import type { Vector2 } from 'three';
import { Refusal } from '../api';
import { mapped, operandOf, pointsOf, vector } from './curves';
import type { Constraint, Drawing } from './drawing';

const mostRounds = 6;

/**
 * Moves a point or a curve as far as its constraints allow. It is first pinned where the pointer is. If they do not
 * allow that, it is put there and let go a few times, and since the solver moves as little as it can, it ends nearby.
 */
export class Drag {
  private canPin = true;
  private goal: Vector2 | null = null;
  private running: Promise<void> | null = null;
  private now: Drawing;

  /** `solve` throws a refusal if the constraints cannot hold. */
  constructor(
    private readonly start: Drawing,
    private readonly name: string,
    private readonly grip: Vector2,
    private readonly solve: (drawing: Drawing) => Promise<Drawing>,
    private readonly show: (drawing: Drawing) => void,
  ) {
    this.now = start;
  }

  /** Places that come while the host works are skipped, but for the last. */
  moveTo(pointer: Vector2): void {
    this.goal = pointer;
    this.running ??= this.follow().finally(() => (this.running = null));
  }

  async end(): Promise<void> {
    await this.running;
  }

  private async follow(): Promise<void> {
    for (let done: Vector2 | null = null; this.goal && this.goal !== done;) {
      done = this.goal;
      await this.reach(done).catch(() => undefined);
    }
  }

  private async reach(pointer: Vector2): Promise<void> {
    if (this.canPin) {
      const { drawing, pins } = this.pulled(pointer);
      try {
        return this.take(await this.solve({ ...drawing, constraints: [...drawing.constraints, ...pins] }));
      } catch (fault) {
        this.canPin = !(fault instanceof Refusal);
      }
    }
    for (let round = 0; round < mostRounds && (round === 0 || this.goal === pointer); round++)
      this.take(await this.solve(this.pulled(pointer).drawing));
  }

  private take({ entities }: Drawing): void {
    this.now = { ...this.start, entities };
    this.show(this.now);
  }

  /** The drawing with what is held at the pointer, and with it all points that lie where those do. */
  private pulled(pointer: Vector2): { drawing: Drawing; pins: Constraint[] } {
    const { entity, point } = operandOf(this.start.entities, this.name)!,
      { entities } = this.now;
    if (!point && entity.kind === 'circle') {
      const radius = pointer.distanceTo(vector(entity.centre!)) || entity.radius;
      const resized = entities.map((one) => (one.id === entity.id ? { ...one, radius } : one));
      return { drawing: { ...this.now, entities: resized }, pins: [] };
    }

    const shift = pointer.clone().sub(this.grip);
    const held: [string, Vector2][] = point
      ? [[this.name, pointer]]
      : pointsOf(entity).map(([name, at]) => [name, at.add(shift)]);
    const moves = held.map(([name, to]) => ({ from: operandOf(entities, name)!.point!, to }));
    const move = (at: Vector2): Vector2 => moves.find(({ from }) => from.distanceTo(at) < 1e-6)?.to ?? at;
    return {
      drawing: { ...this.now, entities: entities.map((one) => (one.isOutside ? one : mapped(one, move))) },
      pins: held.map(([name], i) => ({ id: `held by the pointer ${i}`, kind: 'fixed', of: [name] })),
    };
  }
}
