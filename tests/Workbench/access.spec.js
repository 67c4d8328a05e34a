import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { button, expect, expectVolume, row, test } from './fixtures.js';

async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([typeof content === 'string' ? content : new Uint8Array(content)], name));
      return transfer;
    },
    [name, content],
  );
  await page.getByRole('heading', { name: 'Designs' }).dispatchEvent('drop', { dataTransfer });
  await button(page, 'Import').click();
}

test('the printed link signs the local user in, who drops a file and downloads an export', async ({ visit, host }) => {
  const page = await visit({}, { link: host.link });
  await expect(button(page, 'local')).toBeVisible();
  expect(page.url()).toBe(`${host.url}/`);

  await drop(page, 'broken.csg', 'cube(5);\nwobble();');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(/line 2.*wobble/);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  await drop(page, 'my cube.CSG', 'cube(5);');
  await expectVolume(page, '125');

  await button(page, 'Export').click();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, '.stl Mesh').click()]);
  expect([download.suggestedFilename(), readFileSync(await download.path()).length]).toEqual([
    'my cube.stl',
    84 + 12 * 50,
  ]);
  await page.getByRole('link', { name: 'All designs' }).click();
  await expect(page.getByRole('row', { name: /my cube.*local/ })).toBeVisible();
  await button(page, 'More for my cube').click();
  await button(page, 'Archive…').click();
  await button(page, 'Archive').click();
  await expect(page.getByText("Archived 'my cube'.")).toBeVisible();
});

test('a dropped FreeCAD document opens with its features, and what is left out is named', async ({ visit, host }) => {
  const page = await visit({}, { link: host.link });
  const content = readFileSync(new URL('../Features.Tests/FreeCad/foreign.FCStd', import.meta.url));

  await drop(page, 'odd.FCStd', [...content]);

  await expectVolume(page, '11,732');
  await expect(row(page, 'OddPocket')).toBeVisible();
  await expect(page.getByText(/OddScaled.*is left out/)).toBeVisible();
});

test('a wrong token is refused, and a viewer can change nothing', async ({ visit, host, design }) => {
  const page = await visit({}, { link: `${host.url}/?design=${design}&feature=boss#token=wrong` });
  await expect(page.getByRole('alert')).toContainText('unknown or has been revoked');
  await page.getByLabel('Access token').fill(await host.token('reader', 'viewer'));
  await page.keyboard.press('Enter');

  await expect(page.getByText('Read-only')).toBeVisible();
  await expect(page.getByLabel('Size x')).not.toBeEditable();
  for (const name of ['Add', 'Undo', 'Merge', 'Tag', 'Branch', 'Cancel feature'])
    await expect(button(page, name)).toBeDisabled();
});

test('names and messages stay text, and what is missing or empty says so', async ({ visit, host }) => {
  const text = '<img src=x onerror=alert(1)> & #?%',
    name = encodeURIComponent(text);
  await host.send(`POST designs/${name}?message=${name}`, { features: [{ id: text, kind: 'box', size: [1, 2, 3] }] });
  const page = await visit({ design: text }, { user: text });
  await row(page, text).click();
  await expect(page.getByLabel('Name', { exact: true })).toHaveValue(text);
  await button(page, 'Cancel feature').click();
  await expect(page.getByText('The part is empty')).toBeVisible();
  await expect(page.locator('img[src=x]')).toHaveCount(0);

  await page.goto(`${host.url}/?design=nothing`);
  await expect(page.getByText(/no design 'nothing'/)).toBeVisible();
});

test('the editor passes the rules of WCAG AA in both themes', async ({ visit, design }) => {
  const page = await visit({ design, feature: 'boss' }, { colorScheme: 'dark' });
  await expect(page.getByRole('region', { name: 'Changes to this feature' })).toBeVisible();
  for (const [scheme, other] of [
    ['dark', 'Light theme'],
    ['light', 'Dark theme'],
  ]) {
    await expect(page.locator('html')).toHaveCSS('color-scheme', scheme);
    await expect(page.getByRole('banner')).toHaveCSS(
      'background-color',
      scheme === 'dark' ? 'rgb(29, 33, 40)' : 'rgb(255, 255, 255)',
    );
    const { violations } = await new AxeBuilder({ page })
      .withTags(['wcag2a', 'wcag2aa', 'wcag21aa'])
      .setLegacyMode()
      .analyze();
    expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
    await button(page, other).click();
  }
});
