import { button, expect, expectTone, onRow, plateBounds, row, test, tones } from './fixtures.js';
import { begin, fill, look, preview } from './pointer.js';

test('a preview shows what would come and go, or the refusal, and a form outlives a click in the tree', async ({
  visit,
  design,
  host,
}) => {
  const page = await visit({ design, feature: 'boss' });
  await fill(page, { 'Position x': 19 });
  await expect(preview(page)).toHaveText('Adds 400 mm³Removes 400 mm³');
  await expectTone(page, 'green').toBeGreaterThan(1000);
  await fill(page, { 'Size y': -1 });
  await expect(page.getByLabel('Size y')).toHaveAccessibleDescription(/greater than 0/);

  await row(page, 'slot').click();
  await expect(page.getByLabel('Position x')).toHaveValue('2');
  await expect(row(page, 'boss').getByTitle('not applied')).toBeVisible();
  await row(page, 'boss').click();
  await expect(page.getByLabel('Position x')).toHaveValue('19');

  await button(page, 'Reset').click();

  // A face that is clicked stands out from the rest of its feature.
  const pointer = await look(page, 'Isometric', plateBounds);
  await expectTone(page, 'lit').toBeGreaterThan(1000);
  const whole = (await tones(page)).lit;
  await pointer.click([20, 15, 20]);
  await expectTone(page, 'lit').toBeLessThan(whole / 2);
  await expectTone(page, 'lit').toBeGreaterThan(whole / 8);

  await begin(page, 'Chamfer');
  await row(page, 'plate').click();
  await pointer.click([20, 15, 20]);
  await expect(page.getByRole('group', { name: 'Edges' }).getByRole('listitem')).toHaveCount(4);
  // Four prisms of 0.5 × 10, which overlap by 1/3 at each corner.
  await expect(preview(page)).toHaveText('Removes 18.67 mm³');
  expect((await host.send(`GET designs/${design}`)).revision).toBe(3);
});

test('hiding is for one view alone, and the notice of a failure goes when that is undone', async ({
  visit,
  design,
  host,
}) => {
  const note = { attributes: { note: 'Grease nipple' } };
  await host.send(`POST designs/${design}/features`, {
    id: 'bore',
    kind: 'hole',
    radius: 1,
    depth: 1,
    on: 'boss/top',
    at: [5, 5, 0],
    ...note,
  });
  const page = await visit({ design });
  await expect(row(page, 'bore')).toContainText('Grease nipple');
  const whole = (await tones(page)).all;
  await onRow(page, 'plate', 'Hide');
  await expectTone(page, 'all').toBeLessThan(whole / 2);
  await button(page, 'Show all').click();
  expect((await host.send(`GET designs/${design}`)).revision).toBe(4);

  await onRow(page, 'boss', 'Cancel');
  await expect(page.getByRole('log')).toContainText("'bore' has failed");
  await host.send(`POST designs/${design}/features/boss/restore`);
  await expect(page.getByRole('log')).toBeEmpty();

  await page.getByLabel('Filter by op').selectOption('cut');
  await expect(page.getByRole('treeitem')).toHaveText([/slot/, /bore/]);
  await page.getByLabel('Filter by kind').selectOption('box');
  await expect(page.getByRole('treeitem')).toHaveText([/slot/]);
});

test('a hole starts where a round face is clicked, and faces, edges and corners are measured', async ({
  visit,
  design,
  host,
}) => {
  const boss = { id: 'round', kind: 'cylinder', radius: 6, height: 10, at: [20, 15, 10] };
  await host.send(`POST designs/${design}/features/boss/cancel`);
  await host.send(`POST designs/${design}/features`, boss);
  const page = await visit({ design }),
    measures = page.getByRole('region', { name: 'Measures' }),
    pointer = await look(page, 'Isometric', plateBounds);
  await button(page, 'Measure').click();
  for (const [points, text] of [
    [
      [
        [20, 15, 20],
        [33, 8, 10],
      ],
      /Area1,071\.6\d* mm².*Distance10 mm/,
    ],
    [
      [
        [20, 9, 20],
        [40, 15, 10],
      ],
      /Diameter12 mm.*Length30 mm.*Distance22\.361 mm/,
    ],
    [
      [
        [0, 0, 0],
        [40, 30, 10],
      ],
      /Distance50\.99 mm/,
    ],
    [
      [
        [20, 0, 5],
        [40, 15, 5],
      ],
      /Angle90°/,
    ],
  ]) {
    for (const point of points) await pointer.click(point);
    await expect(measures).toHaveText(text);
  }
  await page.keyboard.press('Escape');

  await begin(page, 'Hole');
  await pointer.click([20 + 6 * Math.cos(Math.PI / 4), 15 - 6 * Math.sin(Math.PI / 4), 16]);
  await expect(page.getByLabel('Around axis')).toHaveValue('-45');
  await expect(page.getByLabel('Position y')).toHaveValue('6');
});
