import { button, expect, expectTone, expectVolume, row, test, tones } from './fixtures.js';

test('a selection is lit with its hidden faces as ghosts, and a section and the merged object are drawn', async ({
  visit,
  design,
}) => {
  const page = await visit({ design });
  await expectVolume(page, '12,840');
  const plain = await tones(page);
  expect([plain.blue, plain.red, plain.green]).toEqual([0, 0, 0]);

  await row(page, 'slot').click();
  await expectTone(page, 'blue').toBeGreaterThan(200);
  await expectTone(page, 'faint').toBeGreaterThan(plain.faint + 300);
  await page.keyboard.press('Escape');
  await expect.poll(() => tones(page)).toEqual(plain);

  await button(page, 'Section').click();
  await expectTone(page, 'red').toBeGreaterThan(1000);
  await expectTone(page, 'all').toBeLessThan(0.8 * plain.all);
  await button(page, 'Section').click();
  await button(page, 'Merged object').click();
  await expectTone(page, 'all').toBeGreaterThan(plain.all + 300);
});

test('sheets and wires are drawn and picked, also far from the origin', async ({ visit, host }) => {
  const at = [1e9, -1e9, 1e9];
  await host.send('POST designs/thin', {
    features: [
      {
        id: 'sail',
        kind: 'sheet',
        at,
        polygons: [
          [
            [-10, 0, -10],
            [-5, 0, -10],
            [-5, 0, 10],
          ],
        ],
      },
      {
        id: 'stay',
        kind: 'wire',
        at,
        points: [
          [0, 0, -10],
          [0, 0, 10],
          [10, 0, 10],
        ],
      },
    ],
  });
  const page = await visit({ design: 'thin' });
  await expectVolume(page, '0');
  await page.keyboard.press('2');
  await expectTone(page, 'all').toBeGreaterThan(15_000);
  await page.locator('canvas').click();
  await expect(row(page, 'stay')).toHaveAttribute('aria-selected', 'true');
});

test('any revision or operator has an address, and can be tagged and branched', async ({ visit, design }) => {
  const page = await visit({ design });
  await expect(page.getByLabel('Timeline')).toContainText('Revision 3 of 3');
  await page.getByRole('slider', { name: 'Revision' }).fill('2');
  await expectVolume(page, '13,000');
  await expect(button(page, 'Add')).toBeDisabled();

  await button(page, 'Operators').click();
  await page.keyboard.press('.');
  await expect(page).toHaveURL(/at=2\.2$/);
  await page.reload();
  await expect(page.getByText(/Operator 2\.2 make_/)).toBeVisible();
  await expectTone(page, 'red').toBeGreaterThan(50);

  for (const [what, name] of [
    ['Tag', 'early'],
    ['Branch', 'other'],
  ]) {
    await button(page, what).click();
    await page.getByRole('dialog').getByLabel('Name').fill(name);
    await page.keyboard.press('Enter');
    await expect(page.getByRole('dialog')).toBeHidden();
  }
  await expect(page).toHaveURL(/@other$/);
  await expectVolume(page, '13,000');
  await button(page, 'early').click();
  await expect(page.getByLabel('Timeline')).toContainText('Operator 2 of');
});

test('a comparison shows added and removed material in two colours', async ({ visit, design, host }) => {
  await host.send(`PATCH designs/${design}/features/boss`, { at: [19, 10, 10] });
  const page = await visit({ design });
  await button(page, 'Compare').click();
  await expect(page.getByRole('complementary', { name: 'Details' })).toContainText(
    /Added 400 mm³\s*Removed 400 mm³.*boss at/,
  );
  await expectTone(page, 'green').toBeGreaterThan(1000);
  await expectTone(page, 'red').toBeGreaterThan(1000);

  await page.getByLabel('From revision or tag').fill('99');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('has no revision 99');
});
