import { type Signal, useSignal, useSignalEffect } from '@preact/signals';
import { Box, CircleAlert, CloudOff, History, MonitorX } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Quaternion } from 'three';
import type { Modelling } from '../model/Modelling';
import type { OpenDesign } from '../model/OpenDesign';
import { blank, keysOf } from '../model/picture';
import { at, place, selection } from '../model/place';
import { colourOf, isDark } from '../model/theme';
import { around } from '../view/framing';
import type { Section } from '../view/SectionCap';
import { type Display, Viewport } from '../view/Viewport';
import { CommentPins } from './CommentPins';
import { Empty, Loading } from './controls';
import { Datum } from './Datum';
import { amount, count, sentence } from './format';
import { Measuring } from './Measuring';
import { Placing } from './Placing';
import { usePointing } from './pointing';
import { press } from './shortcuts';
import { NamedSketches } from './sketch/NamedSketches';
import { Sketcher } from './sketch/Sketcher';
import { Triad } from './Triad';
import { ViewTools } from './ViewTools';

const turnStep = Math.PI / 12;

function displayOf(work: Modelling, section: Section | null): Display | null {
  // While something is made or measured, the selection would only be in the way.
  const { open } = work,
    isPlain = work.adding.value !== null || work.pen.value !== null || work.isMeasuring.value,
    face = isPlain ? null : work.face;
  const view = open.view.value.value,
    sheet = isPlain || face !== null ? null : open.sheet.value.value,
    preview = work.preview.value.value,
    difference = open.difference.value.value;
  if (!view) return null;
  const lit = new Map<number, string | undefined>();
  for (const { user, selection } of open.log.visitors.value) {
    for (const key of keysOf(view.picture.rows, selection)) lit.set(key, colourOf(user));
  }
  for (const key of keysOf(view.picture.rows, isPlain ? undefined : selection.value)) lit.set(key, undefined);
  return {
    picture: view.picture,
    bounds: around([view.result, difference?.removed, preview?.added]),
    isVeiled: difference !== null || view.step !== undefined,
    ghosts: sheet && sheet.key === open.selected.value?.key && place.value.merged === undefined ? sheet.picture : blank,
    difference: difference?.picture ?? blank,
    lit,
    picked: work.isMeasuring.value
      ? work.measured.value.flatMap((element) => element.marks)
      : [...(work.edit.value?.marks ?? []), ...(face === null || work.picking.value ? [] : [{ face }])],
    hovered: work.hovered.value,
    hidden: work.hiddenKeys.value,
    preview: preview?.picture ?? blank,
    section,
    isDark: isDark.value,
  };
}

function Banner({ open }: { open: OpenDesign }): JSX.Element | null {
  const view = open.view.value.value,
    fault = open.view.fault.value;
  if (open.log.state.value === 'offline') {
    return (
      <p class="banner alarm" role="alert">
        <CloudOff size={16} />
        Offline. You can look, and edit again once the server is back.
      </p>
    );
  }
  if (fault !== null)
    return (
      <p class="banner alarm" role="alert">
        <CircleAlert size={16} />
        {sentence(fault)}
      </p>
    );
  if (!view || at.value === undefined) return null;
  return (
    <p class="banner" role="status">
      <History size={16} />
      {view.step === undefined ? (
        `Revision ${view.revision} is read-only. Branch from it to edit.`
      ) : view.operator === undefined ? (
        `Before the first operator of revision ${view.revision}`
      ) : (
        <>
          Operator {view.revision}.{view.step} <code>{view.operator}</code>
        </>
      )}
    </p>
  );
}

export function ViewPane({ work, section }: { work: Modelling; section: Signal<Section | null> }): JSX.Element {
  const { open } = work,
    pen = work.pen.value,
    canvas = useRef<HTMLCanvasElement>(null),
    attitude = useSignal(new Quaternion());
  const viewport = useSignal<Viewport | null>(null),
    lacksWebGl = useSignal(false),
    view = open.view.value.value;
  useLayoutEffect(() => {
    try {
      viewport.value = new Viewport(
        canvas.current!,
        (now) => now.equals(attitude.peek()) || (attitude.value = now.clone()),
      );
    } catch {
      lacksWebGl.value = true;
    }
    return () => viewport.peek()?.dispose();
  }, []);
  useSignalEffect(() => {
    const display = displayOf(work, section.value);
    if (display) viewport.value?.show(display);
  });

  usePointing(work, viewport.value);
  const turn = (around: number, up: number) => (): void => viewport.value?.orbit.turn(around * turnStep, up * turnStep);
  const isAiming = work.picking.value ?? pen?.tool.value ?? work.isMeasuring.value,
    isSketching = pen !== null && !pen.sitting.needsPlane;
  const isBusy = open.view.isLoading.value || open.difference.isLoading.value || open.changesUnderway.value > 0;
  return (
    <main class="view" aria-busy={isBusy}>
      <canvas
        ref={canvas}
        tabIndex={0}
        role="img"
        aria-label="3D view of the part"
        class={`${isAiming ? 'aiming' : ''} ${isSketching ? 'behind' : ''}`}
        onKeyDown={(event) =>
          press(event, { ArrowLeft: turn(1, 0), ArrowRight: turn(-1, 0), ArrowUp: turn(0, -1), ArrowDown: turn(0, 1) })
        }
      />
      {lacksWebGl.value ? (
        <Empty icon={MonitorX} title="This browser has no WebGL 2">
          All but the 3D view works without it.
        </Empty>
      ) : !view ? (
        <Loading what="Loading the part…" />
      ) : (
        view.picture.patches.size === 0 &&
        !pen &&
        !work.edit.value?.isDirty.value && (
          <Empty icon={Box} title="The part is empty">
            {open.isEditable.value && 'Add a feature, or restore one.'}
          </Empty>
        )
      )}
      {viewport.value && view && (
        <>
          <Datum work={work} viewport={viewport.value} />
          <NamedSketches work={work} viewport={viewport.value} />
          {work.isMeasuring.value ? (
            <Measuring key={view.digest} work={work} viewport={viewport.value} />
          ) : (
            <Placing work={work} viewport={viewport.value} />
          )}
          {isSketching && <Sketcher open={open} pen={pen} viewport={viewport.value} />}
          {!pen && !work.picking.value && !work.isMeasuring.value && (
            <CommentPins open={open} viewport={viewport.value} />
          )}
          <ViewTools work={work} viewport={viewport.value} bounds={view.result.bounds} section={section} />
        </>
      )}
      <Banner open={open} />
      {viewport.value && <Triad attitude={attitude} />}
      {view && (
        <p class="readout" role="status" aria-label="Volume">
          {amount(view.result.volume)} mm³ · {count(view.result.solids, 'solid')}
        </p>
      )}
    </main>
  );
}
