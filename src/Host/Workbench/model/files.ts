import { ask, path, type Query, send } from './api';
import { submit } from './changes';
import { warnOf } from './notices';

export interface Progress {
  activity?: string;
  done?: number;
  total?: number;
}

const pollDelay = 200;

export const importable = '.json,.jsonc,.FCStd,.csg,.stl,.obj,.off,.3mf';

export const exportable: [format: string, description: string][] = [
  ['step', 'B-rep with true surfaces'],
  ['stl', 'Mesh'],
  ['3mf', 'Mesh for printing'],
  ['obj', 'Mesh'],
  ['off', 'Mesh'],
  ['glb', 'glTF with features and colours'],
  ['svg', 'Section'],
  ['dxf', 'Section for cutting'],
  ['csg', 'OpenSCAD'],
  ['json', 'Design file'],
];

export const stemOf = (file: File): string =>
  file.name
    .replace(/\.[^.]*$/, '')
    .replace(/@/g, '-')
    .trim();

export async function importFile(name: string, file: File, report: (progress: Progress) => void): Promise<void> {
  let key = '';
  let isDone = false;
  const poll = async (): Promise<void> => {
    await new Promise((resume) => setTimeout(resume, pollDelay));
    if (isDone) return;
    const progress = await ask<Progress>('workbench/progress', { query: { key } }).catch(() => ({}));
    if (!isDone) report(progress);
    await poll();
  };
  void poll();
  try {
    const query = { format: file.name.split('.').at(-1) };
    const request = { method: 'POST', query, body: file };
    const wish = JSON.stringify([name, file.name, file.size, file.lastModified]);
    const answer = await submit<{ warnings?: string[] }>(path`designs/${name}`, request, wish, (given) => {
      key = given;
    });
    warnOf(answer.warnings);
  } finally {
    isDone = true;
  }
}

export async function download(route: string, query: Query, fileName: string): Promise<void> {
  const response = await send(route, { query });
  warnOf(JSON.parse(response.headers.get('Fh-Warnings') ?? '[]') as string[]);
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(await response.blob()),
    download: fileName,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
