import type { Signal } from '@preact/signals';
import { ArrowLeftRight, Boxes, Ruler, Scan, Slice, View } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Modelling } from '../model/Modelling';
import { adjust, place } from '../model/place';
import type { Triple } from '../model/types';
import { standardViews } from '../view/Orbit';
import type { Section } from '../view/SectionCap';
import type { Viewport } from '../view/Viewport';
import { Button, Menu } from './controls';
import { amount } from './format';
import { useShortcuts } from './shortcuts';
import { SketchTools } from './sketch/SketchTools';

interface Props {
  work: Modelling;
  viewport: Viewport;
  bounds: [Triple, Triple] | null;
  section: Signal<Section | null>;
}

const sliderSteps = 400,
  zoomStep = 1.25;

export function ViewTools({ work, viewport, bounds, section }: Props): JSX.Element {
  const [low, high] = bounds ?? [
      [0, 0, 0],
      [0, 0, 0],
    ],
    cut = section.value,
    isMerged = place.value.merged !== undefined;
  const { orbit } = viewport,
    views = Object.entries(standardViews);

  // The half that is nearer to the eye goes.
  const halve = (axis: Section['axis']): void => {
    const position = (low[axis] + high[axis]) / 2;
    section.value = { axis, position, isFlipped: orbit.camera.position.getComponent(axis) < position };
  };
  const toggleSection = (): void => (cut ? void (section.value = null) : halve(1));
  const toggleMerged = (): void => adjust({ merged: isMerged ? undefined : 'true' });
  const pen = work.pen.value,
    toggleMeasuring = (): void => void (work.isMeasuring.value = !pen && !work.isMeasuring.value);
  useShortcuts({
    ...Object.fromEntries(views.map(([, from], i) => [`${i + 1}`, () => orbit.fit(from)])),
    f: () => orbit.fit(),
    z: () => viewport.zoomToLit(),
    s: toggleSection,
    m: toggleMerged,
    d: toggleMeasuring,
    '+': () => orbit.zoom(zoomStep),
    '=': () => orbit.zoom(zoomStep),
    '-': () => orbit.zoom(1 / zoomStep),
  });
  return (
    <div class="view-tools">
      <div class="card" role="group" aria-label="View">
        <Button label="Fit" keys="F" icon={Scan} onClick={() => orbit.fit()} />
        <Menu label="Views" icon={View}>
          {views.map(([name, from], i) => (
            <button key={name} type="button" onClick={() => orbit.fit(from)}>
              <span class="grow">{name}</span>
              <kbd>{i + 1}</kbd>
            </button>
          ))}
          <button type="button" onClick={() => viewport.zoomToLit()}>
            <span class="grow">Zoom to selection</span>
            <kbd>Z</kbd>
          </button>
        </Menu>
        <span class="divider" />
        <Button label="Section" keys="S" icon={Slice} isPressed={cut !== null} onClick={toggleSection} />
        {!pen && (
          <>
            <Button
              label="Measure"
              keys="D"
              icon={Ruler}
              isPressed={work.isMeasuring.value}
              onClick={toggleMeasuring}
            />
            <Button label="Merged object" keys="M" icon={Boxes} isPressed={isMerged} onClick={toggleMerged} />
          </>
        )}
        {pen && !pen.sitting.needsPlane && <SketchTools pen={pen} />}
      </div>
      {cut && (
        <div class="card" role="group" aria-label="Section plane">
          {([0, 1, 2] as const).map((axis) => (
            <Button key={axis} label={'XYZ'[axis]!} isPressed={cut.axis === axis} onClick={() => halve(axis)} />
          ))}
          <input
            type="range"
            aria-label="Section position"
            min={low[cut.axis]}
            max={high[cut.axis]}
            value={cut.position}
            step={(high[cut.axis] - low[cut.axis]) / sliderSteps || 1}
            onInput={(event) => (section.value = { ...cut, position: event.currentTarget.valueAsNumber })}
          />
          <output>{amount(cut.position)} mm</output>
          <Button
            label="Keep the other side"
            icon={ArrowLeftRight}
            isBare
            onClick={() => (section.value = { ...cut, isFlipped: !cut.isFlipped })}
          />
        </div>
      )}
    </div>
  );
}
