import type { JSX } from 'preact';
import type { Modelling } from '../../model/Modelling';
import { itemsOf } from '../../model/references';
import { vector } from '../../model/sketch/curves';
import { type Entity, frameEntities, isAxis, readDrawing, solvedAs } from '../../model/sketch/drawing';
import type { FeatureSheet } from '../../model/types';
import type { Viewport } from '../../view/Viewport';
import { SeenPlane } from './SeenPlane';

/** The selected sketch, and those that the open form names. Their curves can be picked into it. */
export function NamedSketches({ work, viewport }: { work: Modelling; viewport: Viewport }): JSX.Element | null {
  const edit = work.edit.value,
    own = work.open.sheet.value.value,
    selected = work.open.selected.value,
    sheets = new Map(work.sketches.value.value ?? []);
  if (work.pen.value) return null;
  if (selected && own?.key === selected.key) sheets.set(selected.id, own);

  const field = work.picking.value?.refers?.to === 'entity' ? work.picking.value : null,
    source = field && edit?.text(field.name === 'pathOf' ? 'path' : 'sketch'),
    picked = field && itemsOf(field, edit!.text(field.name))?.map((item) => item.reference);
  const draw = (id: string, { sketch, fields }: FeatureSheet): JSX.Element | null => {
    if (!sketch) return null;
    const plane = new SeenPlane(viewport, sketch),
      isSource = id === source,
      axes = isSource && field?.name === 'axis' ? frameEntities.filter(isAxis) : [];
    const curve = (entity: Entity): JSX.Element => {
      const at = entity.at && plane.place(vector(entity.at)),
        d = at ? `M${at.x - 4} ${at.y}h8m-4 -4v8` : plane.path(entity),
        isGuide = entity.construction === true || isAxis(entity),
        isPicked = isSource && picked?.includes(entity.id);
      return (
        <g key={entity.id} class={`${isGuide ? 'construction' : ''} ${isPicked ? 'selected' : ''}`}>
          <path class="curve" d={d} />
          {isSource && (
            <path class="target" d={d} onClick={() => edit!.pick(field!, [entity.id])}>
              <title>{entity.id}</title>
            </path>
          )}
        </g>
      );
    };
    const { entities } = solvedAs(readDrawing(fields), sketch),
      shown = isSource || id === selected?.id ? entities : entities.filter((entity) => !entity.construction),
      isHovered = work.hovered.value.some((mark) => 'feature' in mark && mark.feature === id);
    return (
      <svg key={id} class={`overlay sketch ${isHovered ? 'pointed' : 'named'}`} role="img" aria-label={`Sketch ${id}`}>
        {[...axes, ...shown].map(curve)}
      </svg>
    );
  };
  return <>{[...sheets].map(([id, sheet]) => draw(id, sheet))}</>;
}
