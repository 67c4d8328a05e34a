import { useSignal } from '@preact/signals';
import { CircleAlert } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { type Kinds, loadKinds } from '../model/fields';
import { Followed } from '../model/Followed';
import { OpenDesign } from '../model/OpenDesign';
import { at, place, selection } from '../model/place';
import type { Section } from '../view/SectionCap';
import { CommentPanel } from './CommentPanel';
import { Comparison } from './Comparison';
import { Empty, Link } from './controls';
import { DesignBar } from './DesignBar';
import { FeatureTree } from './FeatureTree';
import { sentence } from './format';
import { Inspector, NewFeature } from './Inspector';
import { Parameters } from './Parameters';
import { Summary } from './Summary';
import { Timeline } from './Timeline';
import { TopBar } from './TopBar';
import { ViewPane } from './ViewPane';

export function Editor({ name }: { name: string }): JSX.Element {
  const open = useMemo(() => new OpenDesign(name), []);
  const kinds = useMemo(() => new Followed<number, Kinds>(() => open.log.recoveries.value, loadKinds), []);
  const adding = useSignal<string | null>(null),
    section = useSignal<Section | null>(null);
  useEffect(() => {
    document.title = `${name} · Feature History`;
    return () => [open, kinds].forEach((part) => part.dispose());
  }, []);
  useEffect(() => void (adding.value = null), [selection.value, at.value]);

  const fault = open.view.fault.value,
    selected = open.selected.value,
    known = kinds.value.value;
  if (fault !== null && open.view.value.value === null) {
    return (
      <div class="home">
        <TopBar>
          <strong class="grow clip">{name}</strong>
        </TopBar>
        <main>
          <Empty icon={CircleAlert} title={sentence(fault)}>
            {at.value === undefined ? (
              <Link to={{}}>All designs</Link>
            ) : (
              <Link to={{ design: name }}>Open the latest revision</Link>
            )}
          </Empty>
        </main>
      </div>
    );
  }

  return (
    <div class="editor">
      <DesignBar open={open} section={section} />
      <aside class="left" aria-label="Features and parameters">
        <FeatureTree open={open} kinds={[...(known?.keys() ?? [])]} onAdd={(kind) => (adding.value = kind)} />
        <Parameters open={open} />
      </aside>
      <ViewPane open={open} section={section} />
      <aside class="right" aria-label="Details">
        {known && adding.value !== null ? (
          <NewFeature
            key={adding.value}
            open={open}
            kind={adding.value}
            kinds={known}
            onClose={() => (adding.value = null)}
          />
        ) : place.value.comment !== undefined ? (
          <CommentPanel open={open} />
        ) : known && selected ? (
          <Inspector key={selected.key} open={open} row={selected} kinds={known} />
        ) : place.value.against === undefined ? (
          <Summary open={open} />
        ) : (
          <Comparison open={open} />
        )}
      </aside>
      <Timeline open={open} />
    </div>
  );
}
