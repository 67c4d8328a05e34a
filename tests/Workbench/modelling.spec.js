import { button, expect, expectTone, expectVolume, onRow, row, test, tones } from './fixtures.js';
import { begin, expectFreedom, fill, look, pointerIn } from './pointer.js';

const preview = (page) => page.getByRole('status', { name: 'Preview' });
const shot = (page, name) =>
  process.env.SHOTS && page.waitForTimeout(1200).then(() => page.screenshot({ path: `/tmp/a-shots/${name}.png` }));

/** Of a regular polygon in a circle. */
const area = (radius, sides) => (sides / 2) * radius ** 2 * Math.sin((2 * Math.PI) / sides);

test('a project box is built by pointer and typed numbers, with no refusal and a revision for each feature', async ({
  visit,
  host,
}) => {
  const page = await visit({}, { viewport: { width: 1280, height: 800 } }),
    refusals = [],
    bounds = [
      [0, 0, 0],
      [60, 40, 20],
    ];
  page.on('response', (response) => response.ok() || refusals.push(response.url()));
  const store = async (id, action = 'Add feature') => {
    await shot(page, id);
    await button(page, action).click();
    await expect(row(page, id)).toHaveAttribute('aria-selected', 'true');
  };
  await button(page, 'New design').click();
  await page.getByRole('dialog').getByLabel('Name').fill('case');
  await button(page, 'Create').click();

  await begin(page, 'Box');
  await fill(page, { 'Size x': 60, 'Size y': 40, 'Size z': 20 });
  await expect(preview(page)).toHaveText('Adds 48,000 mm³');
  await store('box1');

  await begin(page, 'Fillet');
  await fill(page, { Radius: 5 });
  for (const [view, y] of [
    ['Back', 40],
    ['Isometric', 0],
  ]) {
    const pointer = await look(page, view, bounds);
    for (const x of [0, 60]) await pointer.click([x, y, 10]);
  }
  await expect(page.getByRole('group', { name: 'Edges' }).getByRole('listitem')).toHaveCount(4);
  await store('fillet1');

  let pointer = await look(page, 'Isometric', bounds);
  await begin(page, 'Shell');
  await pointer.click([30, 20, 20]);
  await fill(page, { Thickness: 2 });
  await store('shell1');

  pointer = await look(page, 'Top', bounds);
  await pointer.click([14, 12, 2]);
  await begin(page, 'Cylinder');
  await expect(page.getByLabel('Position x')).not.toHaveValue('');
  await shot(page, 'placed');
  await pointer.drag([14, 12, 2], [9, 9, 2]);
  await fill(page, { Radius: 3, Height: 10 });
  await store('cylinder1');

  await pointer.click([9.3, 8.8, 12]);
  await begin(page, 'Hole');
  await expect(page.getByLabel('Position x')).toHaveValue('0');
  await fill(page, { Diameter: 3, Depth: 8 });
  await store('hole1');

  await begin(page, 'Pattern');
  await row(page, 'cylinder1').click();
  await fill(page, { Count: 2, 'Step x': 42, 'Row step y': 22, Rows: 2 });
  await store('pattern1');

  pointer = await look(page, 'Isometric', bounds);
  await begin(page, 'Slot');
  await fill(page, { Length: 12, Width: 4, Depth: 2 });
  await pointer.click([24, 0, 14]);
  await expect(page.getByLabel('On face')).toHaveValue('box1/front');
  await expect(page.getByLabel('Position x')).toHaveValue('24');
  await expect(page.getByLabel('Position y')).toHaveValue('14');
  await store('slot1');

  await begin(page, 'Sketch');
  await pointer.click([20, 32, 2]);
  await expectFreedom(page, 'Nothing is drawn yet');
  pointer = await pointerIn(page, 'Top', bounds, 0.8);
  await pointer.click([20, 12, 2]);
  for (const [towards, length] of [
    [[36, 12], 20],
    [[40, 17], 2],
    [[26, 14], 18],
    [[22, 24], 14],
  ]) {
    await pointer.move([...towards, 2]);
    await page.keyboard.type(`${length}`);
    await shot(page, 'typing');
    await page.keyboard.press('Enter');
  }
  await pointer.click([20, 28, 2]);
  await pointer.click([20, 12, 2]);
  await expectFreedom(page, '2 degrees of freedom');
  await store('sketch1', 'Finish sketch');

  await begin(page, 'Extrude');
  await fill(page, { Height: 6, Message: 'Stiffen the floor' });
  await expect(preview(page)).toHaveText('Adds 408 mm³');
  await store('extrude1');
  await shot(page, 'done');

  // At a deviation of 0.02, a circle needs π √(radius / 0.02) sides. That makes 52 for the corners, inside and out,
  // 64 for the bosses, and 32 for the holes and the slot.
  const rounded = (length, width, radius) => length * width - 4 * radius ** 2 + area(radius, 52);
  const walls = rounded(60, 40, 5) * 20 - rounded(56, 36, 3) * 18,
    bosses = 4 * (area(3, 64) * 10 - area(1.5, 32) * 8),
    slot = (12 * 4 + area(2, 32)) * 2,
    rib = (20 * 2 + 14 * 2) * 6;
  const { revision, features, result } = await host.send('GET designs/case');
  expect(result.volume).toBeCloseTo(walls + bosses - slot + rib, 3);
  expect([revision, features.length, result.solids]).toEqual([9, 9, 1]);
  expect(refusals).toEqual([]);
  await expect(page.getByLabel('Timeline')).toContainText('Stiffen the floor');
});

const plate = [
  [0, 0, 0],
  [40, 30, 20],
];

test('a preview shows what would come and go, or the refusal, and a form outlives a click in the tree', async ({
  visit,
  design,
  host,
}) => {
  const page = await visit({ design, feature: 'boss' });
  await fill(page, { 'Position x': 19 });
  await expect(preview(page)).toHaveText('Adds 400 mm³Removes 400 mm³');
  await expectTone(page, 'green').toBeGreaterThan(1000);
  await shot(page, 'rework');
  await fill(page, { 'Size y': -1 });
  await expect(page.getByLabel('Size y')).toHaveAccessibleDescription(/greater than 0/);

  await row(page, 'slot').click();
  await expect(page.getByLabel('Position x')).toHaveValue('2');
  await expect(row(page, 'boss').getByTitle('not applied')).toBeVisible();
  await row(page, 'boss').click();
  await expect(page.getByLabel('Position x')).toHaveValue('19');

  await begin(page, 'Chamfer');
  await row(page, 'plate').click();
  await (await look(page, 'Isometric', plate)).click([20, 15, 20]);
  await expect(page.getByRole('group', { name: 'Edges' }).getByRole('listitem')).toHaveCount(4);
  // Four prisms of 0.5 × 10, which overlap by 1/3 at each corner.
  await expect(preview(page)).toHaveText('Removes 18.67 mm³');
  await shot(page, 'chamfer');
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
  await shot(page, 'hidden');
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
    pointer = await look(page, 'Isometric', plate);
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
    await shot(page, `measure${points[0].join('')}`);
    await expect(measures).toHaveText(text);
  }
  await page.keyboard.press('Escape');

  await begin(page, 'Hole');
  await pointer.click([20 + 6 * Math.cos(Math.PI / 4), 15 - 6 * Math.sin(Math.PI / 4), 16]);
  await expect(page.getByLabel('Around axis')).toHaveValue('-45');
  await expect(page.getByLabel('Position y')).toHaveValue('6');
  await shot(page, 'round');
});

test('a sketch is snapped, dragged and dimensioned, shows a contradiction, and each sitting is one revision', async ({
  visit,
  design,
  host,
}) => {
  const page = await visit({ design });
  await (await look(page, 'Top', plate)).click([33, 8, 10]);
  await begin(page, 'Sketch');
  await expectFreedom(page, 'Nothing is drawn yet');
  let pointer = await pointerIn(page, 'Top', plate, 0.8);
  const click = async (...points) => {
    for (const point of points) await pointer.click([...point, 10]);
  };
  const dimension = async (offer, value) => {
    await button(page.getByRole('group', { name: 'Constrain the selection' }), offer).click();
    await page.getByLabel(/^Value of/).fill(value);
    await page.keyboard.press('Enter');
  };

  // From a corner of the plate, so that only its sizes are free.
  await button(page, 'Rectangle').click();
  await click([40, 0], [32, 6]);
  await expectFreedom(page, '2 degrees of freedom');
  await button(page, 'Select').click();
  await click([32, 2]);
  await dimension('Length', '5');
  await expectFreedom(page, '1 degree of freedom');
  await pointer.drag([32, 5, 10], [29, 8, 10]);
  await expectFreedom(page, '1 degree of freedom');

  await click([40, 3.5]);
  await dimension('Length', '7');
  await expect(page.getByRole('alert')).toContainText(/'length1' = 5, 'length2' = 7.* cannot all hold/);
  await expect(button(page, 'Finish sketch')).toBeDisabled();
  await shot(page, 'contradiction');
  await page.keyboard.press('Control+z');
  await expectFreedom(page, '1 degree of freedom');

  await page.keyboard.press('c');
  await click([8, 22]);
  await page.keyboard.type('4\n');
  await page.keyboard.press('l');
  await click([28, 26], [34, 26]);
  await page.keyboard.press('Escape');
  await page.keyboard.press('a');
  await click([34, 26], [34, 20], [37.2, 23]);
  await expect(page.getByRole('region', { name: 'Constraints' })).toContainText('tangent1');
  await shot(page, 'shapes');
  await button(page, 'Finish sketch').click();

  const solved = async () => {
    const { revision, geometry } = await host.send(`GET designs/${design}/features/sketch1/sketch`);
    return { revision, ...Object.fromEntries(geometry.map((entity) => [entity.id, entity])) };
  };
  await expect(button(page, 'Edit sketch')).toBeVisible();
  await shot(page, 'sketch-selected');
  expect(await solved()).toMatchObject({
    revision: 4,
    line3: { from: [expect.closeTo(29, 0), 5], to: [40, 5] },
    circle1: { centre: [8, 22], radius: 2 },
    arc1: { centre: [34, 23], from: [34, 20], to: [34, 26] },
  });

  await button(page, 'Edit sketch').click();
  await button(page, 'Ø4').click();
  await page.keyboard.type('rise / 2\n');
  await button(page, 'Finish sketch').click();
  await expect.poll(solved).toMatchObject({ revision: 5, circle1: { radius: 2.5 } });
  await expectVolume(page, '12,840');
});
