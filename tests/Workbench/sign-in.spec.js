import { button, expect, expectVolume, test } from './fixtures.js';
import { Issuer } from './issuer.js';

test('a person signs in at the issuer, stays so while tokens are renewed, and is told of a refusal', async ({
  visit,
  design,
  host,
}) => {
  const issuer = new Issuer();
  await issuer.start();
  const { url, stop } = await host.startBeside({
    FH_OIDC_ISSUER: issuer.url,
    FH_OIDC_AUDIENCE: 'fh',
    FH_OIDC_CLIENT_ID: issuer.client,
    FH_OIDC_CLIENT_SECRET: issuer.secret,
  });
  try {
    const address = `${url}/?design=${design}&comment=`,
      page = await visit({}, { link: `${url}/?code=stolen&state=other` });
    await expect(page.getByRole('alert')).toHaveText('That sign-in was not started in this tab.');
    await page.goto(address);
    issuer.isWilling = false;
    await button(page, 'Sign in').click();
    await expect(page.getByRole('alert')).toHaveText('The issuer has refused the sign-in: Not today.');

    Object.assign(issuer, { isWilling: true, lives: [4] });
    await button(page, 'Sign in').click();
    await page.getByLabel('New comment').fill('Typed under the first token');
    expect(page.url()).toBe(address);
    await expect.poll(() => issuer.renewals).toBe(1);
    await button(page, 'Comment').click();
    await expect(page.getByRole('listitem', { name: 'Comment 1' })).toContainText(/second.*first token/);
    await host.send(`POST designs/${design}/features/slot/cancel`);
    await expectVolume(page, '13,000');

    const comeBackLate = async () => {
      await page.evaluate((token) => {
        localStorage.setItem('fh.token', token);
        localStorage.setItem(
          'fh.renewal',
          JSON.stringify({ ...JSON.parse(localStorage.getItem('fh.renewal')), token }),
        );
      }, issuer.token(-600));
      await page.reload();
    };
    await comeBackLate();
    await expectVolume(page, '13,000');
    expect(issuer.renewals).toBe(2);
    issuer.refreshTokens.clear();
    await comeBackLate();
    await expect(page.getByRole('alert')).toHaveText('The token has expired.');
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
  } finally {
    await stop();
    issuer.stop();
  }
});
