import { button, expect, row, test } from './fixtures.js';
import { begin, expectFreedom, fill, look, pointerIn, preview } from './pointer.js';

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
