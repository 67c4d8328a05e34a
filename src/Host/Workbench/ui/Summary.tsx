import type { JSX } from 'preact';
import type { OpenDesign } from '../model/OpenDesign';
import { Activity } from './Activity';
import { amount } from './format';

const recent = 30;

/** The part as a whole, while nothing is selected. */
export function Summary({ open }: { open: OpenDesign }): JSX.Element | null {
  const view = open.view.value.value;
  if (!view) return null;
  const { volume, area, bounds, solids, sheetArea, wireLength } = view.result;
  const facts = (all: [string, string | false][]): JSX.Element => (
    <dl class="facts">
      {all.map(
        ([name, value]) =>
          value !== false && (
            <>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </>
          ),
      )}
    </dl>
  );
  const entries = open.log.revisions.value.slice(Math.max(0, view.revision + 1 - recent), view.revision + 1);
  return (
    <>
      <header>
        <h2>Part</h2>
      </header>
      {facts([
        ['Volume', `${amount(volume)} mm³`],
        ['Surface', `${amount(area)} mm²`],
        ['Size', bounds !== null && `${bounds[1].map((high, axis) => amount(high - bounds[0][axis]!)).join(' × ')} mm`],
        ['Solids', amount(solids)],
        ['Sheets', sheetArea > 0 && `${amount(sheetArea)} mm²`],
        ['Wires', wireLength > 0 && `${amount(wireLength)} mm`],
      ])}
      <h3>Merged object</h3>
      {facts([
        ['Volumes', amount(view.counts.volumes)],
        ['Faces', amount(view.counts.faces)],
        ['Edges', amount(view.counts.edges)],
        ['Vertices', amount(view.counts.vertices)],
        ['Digest', view.digest.slice(0, 12)],
      ])}
      <Activity
        open={open}
        title="Recent changes"
        entries={entries.map((entry) => ({ ...entry, changes: [entry.summary] }))}
      />
    </>
  );
}
