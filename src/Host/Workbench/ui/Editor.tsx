import { useSignal } from '@preact/signals';
import { CircleAlert } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { Modelling } from '../model/Modelling';
import { OpenDesign } from '../model/OpenDesign';
import { at, place } from '../model/place';
import type { Section } from '../view/SectionCap';
import { CommentPanel } from './CommentPanel';
import { Comparison } from './Comparison';
import { Empty, Link } from './controls';
import { DesignBar } from './DesignBar';
import { FeatureTree } from './FeatureTree';
import { sentence } from './format';
import { Inspector, NewFeature } from './Inspector';
import { Measures } from './Measuring';
import { Parameters } from './Parameters';
import { SketchPanel } from './sketch/SketchPanel';
import { Summary } from './Summary';
import { Timeline } from './Timeline';
import { TopBar } from './TopBar';
import { ViewPane } from './ViewPane';

export function Editor({ name }: { name: string }): JSX.Element {
  const open = useMemo(() => new OpenDesign(name), []);
  const work = useMemo(() => new Modelling(open), []);
  const section = useSignal<Section | null>(null);
  useEffect(() => {
    document.title = `${name} · Feature History`;
    return () => [open, work].forEach((part) => part.dispose());
  }, []);

  const fault = open.view.fault.value,
    selected = open.selected.value,
    adding = work.adding.value,
    pen = work.pen.value;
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
        <FeatureTree work={work} />
        <Parameters open={open} />
      </aside>
      <ViewPane work={work} section={section} />
      <aside class="right" aria-label="Details">
        {pen ? (
          <SketchPanel work={work} pen={pen} />
        ) : work.isMeasuring.value ? (
          <Measures work={work} />
        ) : adding ? (
          <NewFeature key={adding} work={work} edit={adding} />
        ) : place.value.comment !== undefined ? (
          <CommentPanel open={open} />
        ) : selected ? (
          <Inspector key={selected.key} work={work} row={selected} />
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
