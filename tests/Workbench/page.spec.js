import { expect, test } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { program } from './host.js';

/** How many pixels are green and red. They are read in the frame in which a change of the options draws them. */
const tones = (page) =>
  page.locator('canvas').evaluate((canvas) => {
    canvas.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowLeft' }));
    const pen = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    pen.drawImage(canvas, 0, 0);
    const { data } = pen.getImageData(0, 0, canvas.width, canvas.height);
    const found = { green: 0, red: 0 };
    for (let i = 0; i < data.length; i += 4) {
      found.red += Number(data[i] > 2 * data[i + 1]);
      found.green += Number(data[i + 1] > 2 * data[i]);
    }
    return found;
  });

test('the page of a difference lists the changes, and draws them with no network', async ({ page }, info) => {
  const files = [
    [10, 10, 10],
    [20, 10, 5],
  ].map((size, i) => {
    writeFileSync(info.outputPath(`${i}.json`), JSON.stringify({ features: [{ id: '<b>', kind: 'box', size }] }));
    return info.outputPath(`${i}.json`);
  });
  execFileSync('dotnet', [program, 'diff', ...files, '-o', info.outputPath('page.html')]);
  await page.context().setOffline(true);
  await page.goto(pathToFileURL(info.outputPath('page.html')).href);

  await expect(page.getByRole('listitem')).toHaveText([/Added: 500 mm³/, /Removed: 500 mm³/, /rework <b>: size/]);
  const { green, red } = await tones(page);
  expect(Math.min(green, red)).toBeGreaterThan(10_000);
  await page.getByLabel('Removed material').uncheck();
  expect((await tones(page)).red).toBe(0);
});
