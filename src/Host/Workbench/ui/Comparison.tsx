import { Download, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { path } from '../model/api';
import { download } from '../model/files';
import { attempt } from '../model/notices';
import type { OpenDesign } from '../model/OpenDesign';
import { adjust, fullName, place } from '../model/place';
import type { Difference } from '../model/types';
import { Button, Loading } from './controls';
import { amount, brief, sentence } from './format';

const mostListed = 200;

export function Changes({ changes }: Pick<Difference, 'changes'>): JSX.Element {
  return (
    <ul class="changes" aria-label="Changed features">
      {changes.length === 0 && <li class="quiet">No feature differs.</li>}
      {changes.slice(0, mostListed).map(({ feature, parameter, change, field, before, after }, i) => (
        <li key={i}>
          <strong>{feature ?? parameter?.replace('$', '')}</strong>{' '}
          <span class="quiet">{field ?? (parameter === undefined ? change : 'parameter')}</span>
          {(field ?? parameter) !== undefined && (
            <code>
              <del>{brief(before)}</del> → <ins>{brief(after)}</ins>
            </code>
          )}
        </li>
      ))}
      {changes.length > mostListed && <li class="quiet">and {amount(changes.length - mostListed)} more</li>}
    </ul>
  );
}

/** What differs between another point and the one on the timeline. */
export function Comparison({ open }: { open: OpenDesign }): JSX.Element {
  const { against = open.branch, from } = place.value,
    found = open.difference.value.value,
    fault = open.difference.fault.value;
  const branches = open.landmarks.value.value?.branches.map((head) => head.branch) ?? [against],
    view = open.view.value.value;
  const material = (side: 'added' | 'removed', { from, to, [side]: { volume } }: Difference): JSX.Element => {
    const query = { branch: to.branch, from: from.revision, to: to.revision, material: side, format: 'stl' };
    const save = (): void =>
      attempt(download(path`designs/${fullName(open.design, from.branch)}/diff`, query, `${open.design}-${side}.stl`));
    return (
      <div class={`material ${side}`}>
        <span class="grow">{sentence(side)}</span> <strong>{amount(volume)} mm³</strong>
        <Button label={`Download the ${side} material`} icon={Download} isBare disabled={volume === 0} onClick={save} />
      </div>
    );
  };
  return (
    <>
      <header>
        <h2 class="grow">Compare</h2>
        <Button
          label="Stop comparing"
          icon={X}
          isBare
          onClick={() => adjust({ against: undefined, from: undefined })}
        />
      </header>
      <div class="field">
        <label for="against">From</label>
        <div class="inputs">
          <select
            id="against"
            value={against}
            onChange={(event) => adjust({ against: event.currentTarget.value, from: undefined })}
          >
            {branches.map((branch) => (
              <option key={branch} value={branch}>
                {branch}
              </option>
            ))}
          </select>
          <input
            key={from}
            aria-label="From revision or tag"
            placeholder="latest"
            defaultValue={from}
            list="tags"
            onChange={(event) => adjust({ from: event.currentTarget.value.trim() || undefined })}
          />
          <datalist id="tags">
            {open.landmarks.value.value?.tags.map(({ tag }) => (
              <option key={tag} value={tag} />
            ))}
          </datalist>
        </div>
        <span class="quiet">To</span>
        <span>
          {view?.branch}, revision {view?.revision}
        </span>
      </div>
      {fault !== null ? (
        <p class="callout failed" role="alert">
          {sentence(fault)}
        </p>
      ) : !found ? (
        <Loading what="Comparing…" />
      ) : (
        <>
          <h3>Material</h3>
          {material('added', found)}
          {material('removed', found)}
          <h3>Features</h3>
          <Changes changes={found.changes} />
        </>
      )}
    </>
  );
}
