import { button, expect, expectVolume, onRow, row, test } from './fixtures.js';

test('a refusal appears at its field, and numbers are stored as they are typed', async ({ visit, design, host }) => {
  const page = await visit({ design, feature: 'slot' });
  await page.getByLabel('Size y').fill('-4');
  await page.getByLabel('Position x').fill('.10000000000000000001');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Size y')).toHaveAccessibleDescription(/must be a number greater than 0, not -4/);
  await expect(page.getByLabel('Position x')).toHaveAttribute('aria-invalid', 'false');

  await page.getByLabel('Size y').fill('rise / 2');
  await page.keyboard.press('Enter');
  await expectVolume(page, '12,800');
  await expect(button(page, 'Apply')).toBeDisabled();
  await expect(page.getByLabel('Position x')).toHaveValue('0.10000000000000000001');
  expect((await host.send(`GET designs/${design}`)).revision).toBe(4);
});

test('a feature is added on the face that was clicked, and says why it fails without it', async ({ visit, design }) => {
  const page = await visit({ design });
  await expectVolume(page, '12,840');
  await page.keyboard.press('6');
  await page.locator('canvas').click();
  await expect(page.getByRole('heading', { name: 'boss Box · face top' })).toBeVisible();
  await expect(page.getByRole('region', { name: 'Changes to this feature' })).toContainText(
    /Add boss\s*admin · .*20\d\d/,
  );

  await button(page, 'Add').click();
  await button(page, 'Box').click();
  await expect(page.getByLabel('On face')).toHaveValue('boss/top');
  await button(page, 'Add feature').click();
  await expectVolume(page, '16,840');
  await expect(row(page, 'box1')).toHaveAttribute('aria-selected', 'true');

  await onRow(page, 'boss', 'Cancel');
  await expect(row(page, 'box1, failed')).toBeVisible();
  await expect(page.getByRole('complementary', { name: 'Details' })).toContainText(
    "It refers to 'boss', which is cancelled",
  );
});

test('features are reordered by dragging, and all of the tree works from the keyboard', async ({ visit, design }) => {
  const page = await visit({ design });
  await row(page, 'slot').dragTo(row(page, 'plate'), { targetPosition: { x: 60, y: 3 } });
  await expectVolume(page, '13,000');

  await page.getByRole('tree').focus();
  for (const [keys, volume] of [
    [['Home', 'Alt+ArrowDown'], '12,840'],
    [['End', 'Delete'], '11,840'],
    [['Control+z'], '12,840'],
    [['Control+Shift+z'], '11,840'],
  ]) {
    for (const key of keys) await page.keyboard.press(key);
    await expectVolume(page, volume);
  }
  await expect(page.getByRole('treeitem')).toHaveText([/plate/, /slot/, /boss/]);
});

test('parameters are changed and added', async ({ visit, design }) => {
  const page = await visit({ design }),
    rise = page.getByLabel('rise');
  await rise.fill('2 * wall');
  await rise.press('Enter');
  await expect(rise).toHaveAccessibleDescription(/no parameter 'wall'/);

  await button(page, 'New parameter').click();
  await page.getByRole('dialog').getByLabel('Name').fill('wall');
  await page.getByLabel('Number or formula').fill('3');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('wall')).toHaveValue('3');
  await rise.press('Enter');
  await expectVolume(page, '12,440');
});

test('a long tree has only the rows in sight, and can be folded and filtered', async ({ visit, host }) => {
  const points = Array.from({ length: 300 }, (_, i) => ({ id: `p${i}`, kind: 'point', at: [i, 0, 0] }));
  await host.send('POST designs/long', { features: [{ id: 'all', kind: 'group', features: points }] });
  const page = await visit({ design: 'long', feature: 'p299' }),
    rows = page.getByRole('treeitem');
  await expect(row(page, 'p299')).toBeInViewport();
  expect(await rows.count()).toBeLessThan(60);

  await page.getByRole('tree').press('Home');
  await page.keyboard.press('ArrowLeft');
  await expect(rows).toHaveCount(1);
  await button(page, 'Expand all').click();
  await expect(row(page, 'p0')).toBeVisible();
  await button(page, 'Collapse all').click();
  await expect(rows).toHaveCount(1);
  await page.getByLabel('Filter the features').fill('p29');
  await expect(rows).toHaveCount(11);
});

test('a change whose answers a proxy loses is made once, also if it is asked for again', async ({
  visit,
  design,
  host,
}) => {
  const page = await visit({ design });
  await expectVolume(page, '12,840');
  const statuses = [502, 504, 403];
  const keys = new Set();
  await page.route(/designs\/.*\/features(\?|$)/, async (route) => {
    keys.add(route.request().headers()['idempotency-key']);
    const status = statuses.shift();
    if (status === undefined) await route.continue();
    else await route.fulfill({ status, body: 'From the proxy' });
  });
  await button(page, 'Add').click();
  await button(page, 'Box').click();
  await button(page, 'Add feature').click();
  await expect(page.getByText('The change may have been made')).toBeVisible();

  await button(page, 'Add feature').click();
  await expect(row(page, 'box1')).toHaveAttribute('aria-selected', 'true');
  expect(keys.size).toBe(1);

  statuses.push(502);
  await page.route('**/cancel', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, status: statuses.shift() });
  });
  const answered = page.waitForResponse((response) => response.url().endsWith('/cancel') && response.ok());
  await onRow(page, 'slot', 'Cancel');
  await answered;
  expect((await host.send(`GET designs/${design}`)).revision).toBe(5);
});

test('a design and a feature that are named with dots can be edited', async ({ visit, host }) => {
  await host.send('POST designs/%20..', { features: [{ id: '.', kind: 'box', size: [1, 2, 3] }] });
  const page = await visit({ design: '..', feature: '.' });
  await page.getByLabel('Size z').fill('4');
  await page.keyboard.press('Enter');
  await expectVolume(page, '8');
  await onRow(page, '.', 'Cancel');
  await expectVolume(page, '0');
});

test('parameters that are too long for an address travel in the body', async ({ visit, design, host }) => {
  const name = '乙'.repeat(200);
  await host.send(`POST designs/${design}/features`, { id: name, kind: 'box', size: [1, 1, 1], at: [50, 0, 0] });
  await host.send(`PUT designs/${design}/tags/${encodeURIComponent(name)}`);
  const page = await visit({ design });
  const blamed = page.waitForResponse(/blame\?form$/);
  await page.goto(`${host.url}/?${new URLSearchParams({ design, at: name, feature: name })}`);
  expect((await (await blamed).json()).feature).toBe(name);
});

test('a stop takes the place of a height, and the deviation is set beside the parameters', async ({
  visit,
  design,
  host,
}) => {
  const page = await visit({ design });
  await button(page, 'Add').click();
  await button(page, 'Extrude').click();
  await page.getByLabel('Position x').fill('100');
  await page.getByLabel('Up to').fill('plate/top');
  await expect(page.getByLabel('Height')).toHaveValue('');
  await button(page, 'Add feature').click();
  await expect(row(page, 'extrude1')).toHaveAttribute('aria-selected', 'true');

  await page.getByLabel('Deviation').fill('0.05');
  await page.keyboard.press('Enter');
  await expect.poll(async () => (await host.send(`GET designs/${design}`)).deviation).toBe(0.05);
});
