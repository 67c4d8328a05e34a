import { useSignal } from '@preact/signals';
import { Tag as TagIcon } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { adjust } from '../model/place';
import type { Tag } from '../model/types';
import { Menu } from './controls';

// In pixels: no flag is wider.
const flagWidth = 114;

/** Tags whose flags would overlap share the flag of the first. */
function gather(tags: Tag[], pixelsPerRevision: number): Tag[][] {
  const groups: Tag[][] = [];
  for (const tag of tags.toSorted((a, b) => a.revision - b.revision)) {
    const last = groups.at(-1);
    if (last && (tag.revision - last[0]!.revision) * pixelsPerRevision < flagWidth) last.push(tag);
    else groups.push([tag]);
  }
  return groups;
}

/** The tags above a timeline whose last revision is `head`. */
export function TagFlags({ tags, head }: { tags: Tag[]; head: number }): JSX.Element {
  const track = useRef<HTMLDivElement>(null),
    width = useSignal(0);
  useLayoutEffect(() => {
    const watcher = new ResizeObserver(() => (width.value = track.current?.clientWidth ?? 0));
    watcher.observe(track.current!);
    return () => watcher.disconnect();
  }, []);
  return (
    <div ref={track} class="flags">
      {gather(tags, width.value / (head || 1)).map((group) => {
        const { tag, revision } = group[0]!;
        return (
          <div key={tag} class="flag" style={{ left: `${(100 * revision) / (head || 1)}%` }}>
            {group.length === 1 ? (
              <button type="button" onClick={() => adjust({ at: tag })}>
                <span class="clip">{tag}</span>
              </button>
            ) : (
              <Menu label={`${tag} +${group.length - 1}`} icon={TagIcon}>
                {group.map((one) => (
                  <button key={one.tag} type="button" onClick={() => adjust({ at: one.tag })}>
                    <span class="grow">{one.tag}</span> <span class="quiet">#{one.revision}</span>
                  </button>
                ))}
              </Menu>
            )}
          </div>
        );
      })}
    </div>
  );
}
