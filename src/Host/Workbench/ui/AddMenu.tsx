import { Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Modelling } from '../model/Modelling';
import { Button, Menu } from './controls';
import { label } from './format';
import { iconOf } from './kindIcons';

/** A kind that is not listed here goes under "Other". */
const families: Record<string, string[]> = {
  Sketching: ['sketch', 'extrude', 'revolve', 'loft', 'sweep', 'plane', 'axis'],
  Solids: ['box', 'cylinder', 'cone', 'sphere', 'torus', 'hull', 'group'],
  Shaping: ['hole', 'pocket', 'slot', 'fillet', 'chamfer', 'shell', 'draft', 'offset'],
  Copying: ['pattern', 'mirror', 'copy'],
};

export function AddMenu({ work }: { work: Modelling }): JSX.Element {
  const known = [...(work.kinds.value.value?.keys() ?? [])],
    listed = Object.values(families).flat();
  const all = { ...families, Other: known.filter((kind) => !listed.includes(kind)) };
  const isReady = work.open.isEditable.value && known.length > 0 && work.pen.value === null;
  return (
    <Menu label="Add" icon={Plus} disabled={!isReady}>
      <div class="kinds">
        {Object.entries(all).map(([family, kinds]) => (
          <div key={family} role="group" aria-label={family}>
            <h3>{family}</h3>
            {kinds.map((kind) => (
              <Button key={kind} label={label(kind)} icon={iconOf(kind)} onClick={() => work.add(kind)} />
            ))}
          </div>
        ))}
      </div>
    </Menu>
  );
}
