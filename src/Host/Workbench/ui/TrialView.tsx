import { useSignal } from '@preact/signals';
import { Box, MonitorX } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import type { MergeTrial, Outcome } from '../model/MergeTrial';
import { blank } from '../model/picture';
import { isDark } from '../model/theme';
import { around } from '../view/framing';
import { Viewport } from '../view/Viewport';
import { Changes } from './Comparison';
import { ConflictList, type SideNames } from './ConflictList';
import { Button, Empty, Loading } from './controls';
import { amount, count, sentence } from './format';

/** The part as it would be, or the material that it would gain and lose. */
function OutcomePicture({ outcome, isBusy }: { outcome: Outcome; isBusy: boolean }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null),
    viewport = useSignal<Viewport | null>(null),
    lacksWebGl = useSignal(false),
    showsChanges = useSignal(false),
    bounds = around([outcome.result, outcome.removed]);
  useLayoutEffect(() => {
    try {
      viewport.value = new Viewport(canvas.current!, () => undefined);
    } catch {
      lacksWebGl.value = true;
    }
    return () => viewport.peek()?.dispose();
  }, []);
  useEffect(() => {
    viewport.value?.show({
      picture: outcome.part,
      bounds,
      isVeiled: showsChanges.value,
      ghosts: blank,
      difference: showsChanges.value ? outcome.picture : blank,
      lit: new Map(),
      section: null,
      picked: [],
      hovered: [],
      hidden: new Set(),
      preview: blank,
      isDark: isDark.value,
    });
  }, [viewport.value, outcome, showsChanges.value, isDark.value]);
  useEffect(() => viewport.value?.orbit.fit(), [viewport.value, bounds?.join()]);

  return (
    <div class="view" aria-busy={isBusy}>
      <canvas ref={canvas} role="img" aria-label="3D view of the outcome" />
      {lacksWebGl.value && <Empty icon={MonitorX} title="This browser has no WebGL 2" />}
      <div class="view-tools">
        <div class="card">
          <Button label="Result" isPressed={!showsChanges.value} onClick={() => (showsChanges.value = false)} />
          <Button label="Changes" isPressed={showsChanges.value} onClick={() => (showsChanges.value = true)} />
        </div>
      </div>
      <p class="readout" role="status" aria-label="Outcome">
        {amount(outcome.result.volume)} mm³ · {count(outcome.result.solids, 'solid')}
      </p>
    </div>
  );
}

function Consequences({ outcome, isTentative }: { outcome: Outcome; isTentative: boolean }): JSX.Element {
  return (
    <section aria-label="What would change">
      <h3>{isTentative ? 'Apart from the open conflicts' : 'What would change'}</h3>
      {(['added', 'removed'] as const).map((side) => (
        <div key={side} class={`material ${side}`}>
          <span class="grow">{sentence(side)}</span> <strong>{amount(outcome[side].volume)} mm³</strong>
        </div>
      ))}
      <Changes changes={outcome.changes} />
    </section>
  );
}

interface TrialViewProps {
  trial: MergeTrial;
  names: SideNames;
  /** What stands above the conflicts. */
  children: ComponentChildren;
}

/** All that a merge or a revert would do. */
export function TrialView({ trial, names, children }: TrialViewProps): JSX.Element {
  const found = trial.preview.value.value,
    fault = trial.preview.fault.value ?? found?.refusal;
  const outcome = fault === undefined ? found?.outcome : undefined;
  return (
    <div class="trial">
      <div class="details">
        {children}
        {fault !== undefined && (
          <p class="callout failed" role="alert">
            {sentence(fault)}
          </p>
        )}
        <ConflictList trial={trial} names={names} />
        {found?.warnings?.map((warning) => (
          <p key={warning} class="callout warning">
            {sentence(warning.replace(/^(feature '.*?') has failed:/, '$1 would fail:'))}
          </p>
        ))}
        {outcome && <Consequences outcome={outcome} isTentative={trial.unsettled.value > 0} />}
      </div>
      {outcome ? (
        <OutcomePicture outcome={outcome} isBusy={trial.preview.isLoading.value} />
      ) : (
        <div class="view">
          {fault === undefined ? (
            <Loading what="Working it out…" />
          ) : (
            <Empty icon={Box} title="There is no part to show" />
          )}
        </div>
      )}
    </div>
  );
}
