import type { JSX } from 'preact';
import type { OpenDesign } from '../model/OpenDesign';
import { fullName, selection } from '../model/place';
import type { Contribution } from '../model/types';
import { Avatar, Link } from './controls';
import { sentence, when } from './format';

const mostShown = 30,
  mostChanges = 3;

/** That a feature follows its own change goes without saying. */
function withoutEchoes(entry: Contribution): Contribution {
  const changes = entry.changes.filter((change) => !change.endsWith(' follows'));
  return changes.length > 0 ? { ...entry, changes } : entry;
}

/** Who changed what and when, newest first. Each entry leads to its revision. */
export function Activity({
  open,
  title,
  entries,
}: {
  open: OpenDesign;
  title: string;
  entries: Contribution[];
}): JSX.Element {
  const designAt = ({ branch, revision }: Contribution): string =>
    open.log.revisions.value[revision]?.branch === branch ? open.name : fullName(open.design, branch);
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <ol class="activity">
        {entries
          .slice(-mostShown)
          .reverse()
          .map(withoutEchoes)
          .map((entry) => (
            <li key={`${entry.branch}/${entry.revision}`}>
              <Link to={{ design: designAt(entry), at: `${entry.revision}`, feature: selection.value }}>
                <Avatar user={entry.author} />
                <span>
                  <span class="what">
                    {sentence(entry.changes.slice(0, mostChanges).join('; '))}
                    {entry.changes.length > mostChanges && ` and ${entry.changes.length - mostChanges} more`}
                  </span>
                  {entry.message !== undefined && <q>{entry.message}</q>}
                  <small>
                    {entry.author} · {when(entry.time)} · {entry.branch !== open.branch && `${entry.branch} `}#
                    {entry.revision}
                  </small>
                </span>
              </Link>
            </li>
          ))}
      </ol>
    </section>
  );
}
