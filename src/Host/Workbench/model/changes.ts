import { ask, newKey, Refusal, type Request } from './api';

const pauses = [250, 500, 1000, 2000];

/** The keys of the changes that may or may not have been made, by what they asked. */
const inDoubt = new Map<string, string>();

/** The connection broke, or the host or a proxy failed, perhaps after the commit. */
const isLost = ({ status }: Refusal): boolean => status === 0 || status > 500;

/** The host has looked at the change. Had it made it before, it would have said so. */
const isVerdict = ({ status }: Refusal): boolean => [400, 404, 409, 412, 422].includes(status);

/**
 * Sends a change so that it is made once. While its answer is lost it is repeated under the same key, and so it is if the
 * user then asks for the same again. `wish` says what is asked, and on which revision.
 */
export async function submit<T>(
  route: string,
  request: Request,
  wish: string,
  onKey?: (key: string) => void,
): Promise<T> {
  const key = inDoubt.get(wish) ?? newKey();
  onKey?.(key);
  const keyed = { ...request, headers: { ...request.headers, 'Idempotency-Key': key } };
  let mayHaveRun = inDoubt.delete(wish);
  for (let tries = 0; ; tries++) {
    try {
      return await ask<T>(route, keyed);
    } catch (fault) {
      if (!(fault instanceof Refusal) || isVerdict(fault)) throw fault;
      mayHaveRun ||= isLost(fault);
      const pause = isLost(fault) || fault.status === 429 ? pauses[tries] : undefined;
      if (pause !== undefined) {
        await new Promise((resume) => setTimeout(resume, pause));
        continue;
      }
      if (!mayHaveRun) throw fault;
      inDoubt.set(wish, key);
      const cause = fault.message.replace(/\.$/, '');
      throw new Refusal(fault.status, `${cause}. The change may have been made; the timeline will show it.`);
    }
  }
}
