import { useSignal } from '@preact/signals';
import { Ruler, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Vector2 } from 'three';
import type { Modelling } from '../model/Modelling';
import type { Fact, Measured } from '../model/picks';
import { edgeElement, faceElement, relationOf } from '../view/measures';
import type { Viewport } from '../view/Viewport';
import { Button } from './controls';
import { pickerOf, useAim } from './pointing';
import { useShortcuts } from './shortcuts';
import { pathThrough } from './svg';

const Facts = ({ facts }: { facts: Fact[] }): JSX.Element => (
  <dl class="facts">
    {facts.map(([name, value]) => (
      <>
        <dt>{name}</dt>
        <dd>{value}</dd>
      </>
    ))}
  </dl>
);

/** Measures what is clicked, and from one such thing to the next. */
export function Measuring({ work, viewport }: { work: Modelling; viewport: Viewport }): JSX.Element {
  const picked = work.measured,
    hovered = useSignal<Measured | null>(null);
  const elementAt = (at: Vector2): Measured | null => {
    const { picture } = work.open.view.value.value!,
      picker = pickerOf(work, viewport),
      near = picker.edgeAt(at);
    if (near) return edgeElement(picture, near.edge, near.point, viewport.pixel);
    const spot = picker.spotAt(at);
    return spot && faceElement(picture, spot);
  };
  const pick = (at: Vector2): void => {
    const element = elementAt(at);
    picked.value = element ? [...(picked.value.length === 1 ? picked.value : []), element] : [];
  };
  useAim(viewport, pick, (at) => {
    hovered.value = at && elementAt(at);
    work.hover(hovered.value?.marks ?? []);
  });
  useLayoutEffect(
    () => () => {
      picked.value = [];
      work.hover([]);
    },
    [],
  );

  const [one, other] = picked.value,
    relation = one && other && relationOf(one, other),
    span = viewport.drawings.value > 0 ? relation?.span?.map((end) => viewport.toScreen(end)) : undefined;
  const dot = (element: Measured | null, tone: string): JSX.Element | null => {
    const at = element?.shape === 'point' ? viewport.toScreen(element.point) : null;
    return at && <circle class={tone} cx={at.x} cy={at.y} r={4.5} />;
  };
  return (
    <svg class="overlay measure" aria-hidden="true">
      {span && <path d={pathThrough(span)} />}
      {span?.map((end, i) => (
        <circle key={i} class="picked" cx={end.x} cy={end.y} r={3} />
      ))}
      {picked.value.map((element) => dot(element, 'picked'))}
      {dot(hovered.value, 'hovered')}
      {span && (
        <text x={(span[0]!.x + span[1]!.x) / 2} y={(span[0]!.y + span[1]!.y) / 2 - 12}>
          {relation!.facts[0]![1]}
        </text>
      )}
    </svg>
  );
}

export function Measures({ work }: { work: Modelling }): JSX.Element {
  const picked = work.measured.value,
    [one, other] = picked;
  const close = (): void => void (work.isMeasuring.value = false);
  useShortcuts({ Escape: close }, true);
  return (
    <>
      <header>
        <Ruler size={20} class="kind" />
        <h2 class="grow">Measure</h2>
        <Button label="Stop measuring" keys="Esc" icon={X} isBare onClick={close} />
      </header>
      <section class="measures" aria-label="Measures" aria-live="polite">
        {picked.map(({ title, facts }) => (
          <>
            <strong>{title}</strong>
            <Facts facts={facts} />
          </>
        ))}
        {one && other ? (
          <>
            <strong>Between them</strong>
            <Facts facts={relationOf(one, other).facts} />
          </>
        ) : (
          <p class="quiet">Click {one ? 'another' : 'a'} corner, edge or face.</p>
        )}
      </section>
    </>
  );
}
