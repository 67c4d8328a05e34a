import { button, expect, expectVolume, plateBounds, test } from './fixtures.js';
import { begin, expectFreedom, look, pointerIn } from './pointer.js';

test('a sketch is snapped, dragged and dimensioned, shows a contradiction, and each sitting is one revision', async ({
  visit,
  design,
  host,
}) => {
  const page = await visit({ design });
  await (await look(page, 'Top', plateBounds)).click([33, 8, 10]);
  await begin(page, 'Sketch');
  await expectFreedom(page, 'Nothing is drawn yet');
  let pointer = await pointerIn(page, 'Top', plateBounds, 0.8);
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
  await button(page, 'Finish sketch').click();

  const solved = async () => {
    const { revision, geometry } = await host.send(`GET designs/${design}/features/sketch1/sketch`);
    return { revision, ...Object.fromEntries(geometry.map((entity) => [entity.id, entity])) };
  };
  await expect(button(page, 'Edit sketch')).toBeVisible();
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
