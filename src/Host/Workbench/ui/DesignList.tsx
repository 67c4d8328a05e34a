import { useSignal } from '@preact/signals';
import { Archive, Box, CloudOff, GitBranch, Plus, Upload } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { mayAdminister, mayEdit } from '../model/account';
import { ask } from '../model/api';
import { importable } from '../model/files';
import { Followed } from '../model/Followed';
import { fullName } from '../model/place';
import type { Head } from '../model/types';
import { Avatar, Button, Empty, Link, Loading } from './controls';
import { DesignMenu } from './DesignMenu';
import { sentence, when } from './format';
import { ImportDialog } from './ImportDialog';
import { TopBar } from './TopBar';

const refreshDelay = 5000;

interface TableProps {
  heads: Head[];
  isArchive: boolean;
  onChange: () => void;
}

function Table({ heads, isArchive, onChange }: TableProps): JSX.Element {
  const rank = (head: Head): string => (head.branch === 'main' ? '' : head.branch);
  return (
    <table class="designs">
      <thead>
        <tr>
          <th>Design</th>
          <th>Last change</th>
          <th>By</th>
          <th>When</th>
          <th class="number">Revision</th>
          {mayAdminister() && <td class="actions" />}
        </tr>
      </thead>
      <tbody>
        {heads
          .toSorted((a, b) => a.design.localeCompare(b.design) || rank(a).localeCompare(rank(b)))
          .map((head) => (
            <tr key={`${head.design}@${head.branch}`} class={head.branch === 'main' ? undefined : 'branch'}>
              <td>
                <Link to={{ design: fullName(head.design, head.branch) }}>
                  {head.branch === 'main' ? <Box size={16} /> : <GitBranch size={15} />}
                  <span class="clip">{head.branch === 'main' ? head.design : head.branch}</span>
                </Link>
              </td>
              <td class="clip">{head.message ?? sentence(head.summary)}</td>
              <td class="clip">
                <Avatar user={head.author} /> {head.author}
              </td>
              <td class="clip">{when(head.time)}</td>
              <td class="number">{head.revision}</td>
              {mayAdminister() && (
                <td class="actions">
                  {head.branch === 'main' && mayAdminister(head.design) && (
                    <DesignMenu design={head.design} isArchived={isArchive} onMoved={onChange} />
                  )}
                </td>
              )}
            </tr>
          ))}
      </tbody>
    </table>
  );
}

export function DesignList(): JSX.Element {
  const round = useSignal(0),
    showsArchive = useSignal(false),
    isOver = useSignal(false),
    file = useSignal<File | 'blank' | null>(null);
  const chooser = useRef<HTMLInputElement>(null);
  const list = useMemo(
    () =>
      new Followed(
        () => ({ round: round.value, archived: showsArchive.value }),
        async ({ archived }) => ({ archived, ...(await ask<{ designs: Head[] }>('designs', { query: { archived } })) }),
      ),
    [],
  );
  useEffect(() => {
    document.title = 'Feature History';
    const timer = setInterval(() => document.hidden || round.value++, refreshDelay);
    return () => {
      clearInterval(timer);
      list.dispose();
    };
  }, []);

  const drag = (event: DragEvent): void => {
    event.preventDefault();
    isOver.value = mayEdit() && event.type === 'dragover';
    if (mayEdit() && event.type === 'drop') file.value ??= event.dataTransfer?.files[0] ?? null;
  };
  const choose = (input: HTMLInputElement): void => {
    file.value = input.files?.[0] ?? null;
    input.value = '';
  };
  const isArchive = showsArchive.value,
    heads = list.value.value?.archived === isArchive ? list.value.value.designs : undefined,
    fault = list.fault.value;
  return (
    <div class="home" onDragOver={drag} onDragLeave={drag} onDrop={drag}>
      <TopBar>
        <strong class="grow">Feature History</strong>
      </TopBar>
      <main>
        <header>
          <h1 class="grow">{isArchive ? 'Archived designs' : 'Designs'}</h1>
          <Button
            label="Archived"
            icon={Archive}
            isPressed={isArchive}
            onClick={() => (showsArchive.value = !isArchive)}
          />
          {mayEdit() && <Button label="New design" icon={Plus} onClick={() => (file.value = 'blank')} />}
          {mayEdit() && (
            <Button label="Import a file" icon={Upload} isPrimary onClick={() => chooser.current?.click()} />
          )}
          <input
            ref={chooser}
            type="file"
            accept={importable}
            hidden
            onChange={(event) => choose(event.currentTarget)}
          />
        </header>
        <div class="card">
          {fault !== null ? (
            <Empty icon={CloudOff} title={sentence(fault)}>
              This page keeps trying.
            </Empty>
          ) : heads === undefined ? (
            <Loading what="Loading designs…" />
          ) : heads.length > 0 ? (
            <Table heads={heads} isArchive={isArchive} onChange={() => round.value++} />
          ) : isArchive ? (
            <Empty icon={Archive} title="No design is archived" />
          ) : (
            <Empty icon={Box} title="No designs yet">
              {mayEdit() && 'Import a file, or start a new design.'}
            </Empty>
          )}
        </div>
        {mayEdit() && (
          <p class={`drop-zone${isOver.value ? ' over' : ''}`}>
            <Upload size={18} />
            Drop a file anywhere to import it: FreeCAD, a design file, OpenSCAD .csg, STL, OBJ, OFF or 3MF.
          </p>
        )}
      </main>
      {file.value && (
        <ImportDialog file={file.value === 'blank' ? null : file.value} onClose={() => (file.value = null)} />
      )}
    </div>
  );
}
