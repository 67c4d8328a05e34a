import { button, expect, expectTone, expectVolume, test } from './fixtures.js';

test('an undo that is refused leads to a revert, and any revision is reverted from the timeline', async ({
  visit,
  design,
  host,
}) => {
  await host.send(`PATCH designs/${design}/parameters`, { rise: 20 }, await host.token('first'));
  await host.send(`PATCH designs/${design}/parameters`, { rise: 30 });
  const page = await visit({ design }),
    dialog = page.getByRole('dialog');
  await expectVolume(page, '14,840');

  await button(page, 'Undo').click();
  await expect(dialog).toContainText(/Cannot undo revision 4.*revert it instead/);
  await dialog.getByRole('radio', { name: /Take back to 10/ }).check();
  await button(dialog, 'Revert').click();
  await expectVolume(page, '12,840');

  await page.getByRole('slider', { name: 'Revision' }).fill('3');
  await button(page, 'Revert').click();
  await expect(dialog.getByRole('region', { name: 'What would change' })).toContainText(/Added 160 mm³.*slot removed/);
  await button(dialog, 'Revert').click();
  await expect(page.getByText('Revision 7 of 7')).toBeVisible();
  await expectVolume(page, '13,000');
});

test('tags share a flag, and branches and designs are renamed, put away and brought back', async ({
  visit,
  design,
  host,
}) => {
  for (const route of ['tags/v1?at=2', 'tags/sent?at=2', 'branches/tall'])
    await host.send(`PUT designs/${design}/${route}`);
  const page = await visit({ design }, { role: 'admin' }),
    graph = page.getByRole('dialog', { name: 'Branches of' });
  await button(page, 'v1 +1').click();
  await button(page, 'sent #2').click();
  await expectVolume(page, '13,000');

  await button(page, 'Graph').click();
  await button(graph, 'Remove v1').click();
  await button(graph, 'Rename tall').click();
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('high');
  await page.keyboard.press('Enter');
  await button(graph, 'Delete high').click();
  await button(graph, 'Restore high').click();
  await graph.getByRole('list', { name: 'Branches', exact: true }).getByRole('link', { name: 'high' }).click();
  await expect(button(page, 'sent')).toBeVisible();

  await button(page, `More for ${design}`).click();
  await button(page, 'Rename…').click();
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill(`${design}b`);
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(new RegExp(`design=${design}b@high`));
  await expectVolume(page, '12,840');
  await host.send(`POST designs/${design}b/archive`);
  await expect(page.getByText(/is no longer there.*archived/)).toBeVisible();

  await button(page, 'Archived').click();
  await button(page, `More for ${design}b~1`).click();
  await button(page, 'Restore…').click();
  await button(page, 'Restore').click();
  await expect(page.getByRole('link', { name: `${design}b~1` })).toBeHidden();
  await button(page, 'Archived').click();
  await button(page, `More for ${design}b`).click();
  await button(page, 'Archive…').click();
  await button(page, 'Archive').click();
  await expect(page.getByRole('link', { name: `${design}b`, exact: true })).toBeHidden();
  const { designs } = await host.send('GET designs?archived');
  expect(designs.filter((head) => head.design.startsWith(`${design}b~`)).map((head) => head.branch)).toEqual([
    'main',
    'high',
  ]);
});

test('a comparison brings removed material into view', async ({ visit, design, host }) => {
  await host.send(`POST designs/${design}/features`, { id: 'far', kind: 'box', size: [30, 30, 30], at: [200, 0, 0] });
  await host.send(`POST designs/${design}/features/far/cancel`);
  const page = await visit({ design });
  await expectVolume(page, '12,840');
  await button(page, 'Compare').click();
  await expectTone(page, 'red').toBeGreaterThan(1000);
});
