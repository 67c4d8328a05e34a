import { button, expect, expectTone, expectVolume, row, test, tones } from './fixtures.js';

test('when one page cancels a feature, the picture and the volume of the other change', async ({ visit, design }) => {
  const one = await visit({ design }),
    other = await visit({ design }, { user: 'second' });
  await expectVolume(other, '12,840');
  await other.keyboard.press('2');
  const before = await tones(other);

  await row(one, 'boss').click();
  await expect(other.getByRole('img', { name: 'first, on boss' })).toBeVisible();
  await expect.poll(() => tones(other)).not.toEqual(before);
  await button(one, 'Cancel feature').click();

  await expectVolume(other, '11,840');
  await expect(row(other, 'boss, cancelled')).toBeVisible();
  expect((await tones(other)).all / before.all).toBeCloseTo((40 * 10) / (40 * 10 + 10 * 10), 1);
  await one.close();
  await expect(other.getByRole('group', { name: 'Also here' })).toBeEmpty();
});

test('a form keeps what is typed while others edit, and says who changed the same field', async ({
  visit,
  design,
  host,
}) => {
  const page = await visit({ design, feature: 'plate' });
  await page.getByLabel('Size x').fill('50');
  await host.send(`PATCH designs/${design}/features/plate`, { size: [41, 30, 10], at: [0, 1, 0] });

  await expect(page.getByLabel('Position y')).toHaveValue('1');
  await expect(page.getByLabel('Size x')).toHaveValue('50');
  await button(page, 'Apply').click();
  await expect(page.getByLabel('Size x')).toHaveAccessibleDescription(/by admin has changed the size/);
  await button(page, 'Apply').click();
  await expectVolume(page, '15,840');
});

test('a page whose host dies says so, and catches up with a new one', async ({ visit, design, host }) => {
  const page = await visit({ design, feature: 'boss' });
  await expectVolume(page, '12,840');
  await host.stop();
  await expect(page.getByRole('alert')).toContainText('Offline');
  await expect(button(page, 'Cancel feature')).toBeDisabled();

  await host.start();
  await host.send(`POST designs/${design}/features/slot/cancel`);
  await expectVolume(page, '13,000');
  await expect(button(page, 'Cancel feature')).toBeEnabled();
  await expectTone(page, 'blue').toBeGreaterThan(1000);
});

test('a merge lists its conflicts, and takes what is chosen for each', async ({ visit, design, host }) => {
  await host.send(`PUT designs/${design}/branches/tall`);
  for (const [branch, rise, width] of [
    ['main', 5, 50],
    ['tall', 20, 60],
  ]) {
    await host.send(`PATCH designs/${design}@${branch}/parameters`, { rise });
    await host.send(`PATCH designs/${design}@${branch}/features/plate`, { size: [width, 30, 10] });
  }
  const page = await visit({ design }),
    dialog = page.getByRole('dialog');
  await button(page, 'Merge').click();
  await expect(dialog.getByRole('alert')).toHaveText('2 conflicts to settle');
  await dialog.getByRole('group', { name: 'Parameter rise' }).getByLabel('Take tall').check();
  await expect(button(dialog, 'Merge')).toBeDisabled();
  await dialog.getByRole('group', { name: 'plate: size' }).getByLabel('Keep main').check();
  await button(dialog, 'Merge').click();
  await expectVolume(page, '16,840');
});
