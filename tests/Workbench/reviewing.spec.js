import AxeBuilder from '@axe-core/playwright';
import { button, expect, expectVolume, row, test } from './fixtures.js';
import { look } from './pointer.js';

const boundsUpTo = (height) => [
  [0, 0, 0],
  [40, 30, height],
];

const thread = (page, number) => page.getByRole('listitem', { name: `Comment ${number}` });

async function say(within, label, text) {
  await within.getByRole('textbox', { name: label }).fill(text);
  await within.getByRole('textbox', { name: label }).press('Control+Enter');
}

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).withTags(['wcag2a', 'wcag2aa']).setLegacyMode().analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
}

test('two people review a branch, comment on it and merge it', async ({ visit, design, host }) => {
  const author = await visit({ design }),
    missed = [];
  author.on('response', (response) => response.status() >= 400 && missed.push(response.url()));
  await expectVolume(author, '12,840');
  await button(author, 'Branch').click();
  await author.getByRole('dialog').getByLabel('Name').fill('tall');
  await author.keyboard.press('Enter');
  await expect(button(author, 'tall')).toBeVisible();
  await author.getByLabel('rise').fill('30');
  await author.keyboard.press('Enter');
  await expectVolume(author, '14,840');

  // The reviewer has changed the same parameter on main, and finds the branch in the graph.
  await host.send(`PATCH designs/${design}/parameters?message=Flush`, { rise: 5 }, await host.token('second'));
  const reviewer = await visit({ design }, { user: 'second' });
  await button(reviewer, 'Graph').click();
  await reviewer.getByRole('link', { name: /tall.*rise 10 -> 30/ }).click();
  await expectVolume(reviewer, '14,840');
  await button(reviewer, 'Comments').click();
  await (await look(reviewer, 'Isometric', boundsUpTo(40))).click([17, 12, 40]);
  await say(reviewer, 'New comment', 'This fouls the <b>lid</b>');
  await row(reviewer, 'slot').click();
  await say(reviewer, 'New comment', 'Is this needed?');

  await button(author, 'Comments 2').click();
  await button(author, '1 boss/top').click();
  await expect(button(author, 'Pin 1')).toBeInViewport();
  await expect(thread(author, 1)).toContainText(/boss\/top.*second.*This fouls the <b>lid<\/b>/);
  await expect(thread(author, 2)).toContainText(/slot.*Is this needed/);
  await say(thread(author, 1), 'Reply', 'I will lower it');
  await expect(thread(reviewer, 1)).toContainText(/first.*I will lower it/);
  await expectAccessible(reviewer);
  await button(author, 'Close the comments').click();
  await row(author, 'boss').click();
  await author.getByLabel('Name', { exact: true }).fill('post');
  await button(author, 'Apply').click();
  await expect(row(author, 'post')).toBeVisible();
  await author.getByLabel('rise').fill('20');
  await author.keyboard.press('Enter');
  await row(author, 'slot').click();
  await expectVolume(author, '13,840');
  await button(author, 'Delete feature').click();

  // The pin has come down with its face.
  await expectVolume(reviewer, '14,000');
  await expect(thread(reviewer, 1)).toContainText('post/top');
  await expect(thread(reviewer, 2)).toContainText('gone');
  const [x, y] = (await look(reviewer, 'Isometric', boundsUpTo(30))).place([17, 12, 30]);
  await expect
    .poll(async () => {
      const pin = await button(reviewer, 'Pin 1').boundingBox();
      return Math.hypot(pin.x - x, pin.y + pin.height - y);
    })
    .toBeLessThan(2);
  await button(thread(reviewer, 2), 'Resolve').click();
  await expect(button(author, 'Comments 1')).toBeVisible();

  const dialog = reviewer.getByRole('dialog', { name: 'Merge tall into main' }),
    conflict = dialog.getByRole('group', { name: 'Parameter rise · was 10' });
  await button(reviewer, 'Merge').click();
  await expect(dialog).toContainText('tall has 1 open comment');
  await expect(conflict.getByRole('radio', { name: /Keep main 5 .*second.*Flush/ })).toBeVisible();
  await expect(button(dialog, 'Merge')).toBeDisabled();
  await conflict.getByRole('radio', { name: /Take tall 20 .*first/ }).check();
  await expect(dialog.getByRole('status', { name: 'Outcome' })).toHaveText(/^14,000 mm³/);
  await expectAccessible(reviewer);

  // What the author adds meanwhile is not merged unseen.
  await host.send(`PATCH designs/${design}@tall/features/plate`, { size: [50, 30, 10] });
  await button(dialog, 'Merge').click();
  await expect(dialog.getByText(/has changed meanwhile/)).toBeVisible();
  await expect(dialog.getByRole('status', { name: 'Outcome' })).toHaveText(/^17,000 mm³/);
  expect((await host.send(`GET designs/${design}`)).revision).toBe(4);
  await button(dialog, 'Merge').click();

  await expect(button(reviewer, 'main')).toBeVisible();
  await expectVolume(reviewer, '17,000');
  await button(reviewer, 'Pin 1').click();
  await button(thread(reviewer, 1), 'Resolve').click();
  await expect(button(author, 'Comments')).toBeVisible();
  expect((await host.send(`GET designs/${design}/verification`)).revision).toBe(5);
  expect(missed).toEqual([]);
});
