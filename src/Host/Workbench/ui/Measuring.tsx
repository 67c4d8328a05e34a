import { useSignal, useSignalEffect } from '@preact/signals';
import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Vector2 } from 'three';
import type { Modelling } from '../model/Modelling';
import { edgeElement, type Element, faceElement, type Fact, relationOf } from '../view/measures';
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
  const picked = useSignal<Element[]>([]),
    hovered = useSignal<Element | null>(null);
  const elementAt = (at: Vector2): Element | null => {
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
  useSignalEffect(() => {
    work.measured.value = picked.value.flatMap((element) => element.marks);
    return () => work.hover([]);
  });
  const close = (): void => void (work.isMeasuring.value = false);
  useShortcuts({ Escape: close }, true);

  const [one, other] = picked.value,
    relation = one && other && relationOf(one, other),
    span = viewport.drawings.value > 0 ? relation?.span?.map((end) => viewport.toScreen(end)) : undefined;
  const dot = (element: Element | null, tone: string): JSX.Element | null => {
    const at = element?.shape === 'point' ? viewport.toScreen(element.point) : null;
    return at && <circle class={tone} cx={at.x} cy={at.y} r={4.5} />;
  };
  return (
    <>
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
      <section class="card measures" aria-label="Measures" aria-live="polite">
        <header>
          <strong class="grow">Measure</strong>
          <Button label="Stop measuring" keys="Esc" icon={X} isBare onClick={close} />
        </header>
        {picked.value.map(({ title, facts }) => (
          <>
            <h3 class="clip">{title}</h3>
            <Facts facts={facts} />
          </>
        ))}
        {relation ? (
          <>
            <h3>Between them</h3>
            <Facts facts={relation.facts} />
          </>
        ) : (
          <p class="quiet">Click {one ? 'another' : 'a'} corner, edge or face.</p>
        )}
      </section>
    </>
  );
}
