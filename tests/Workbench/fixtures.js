import { test as base, expect } from '@playwright/test';
import { Host } from './host.js';

export { expect };

/** 12,000 mm³ of plate, 1,000 of boss, and 160 less for the slot. */
export const plate = {
  parameters: { rise: 10 },
  features: [
    { id: 'plate', kind: 'box', size: [40, 30, 10] },
    { id: 'boss', kind: 'box', size: [10, 10, 'rise'], at: [15, 10, 10] },
    { id: 'slot', kind: 'box', op: 'cut', size: [4, 4, 30], at: [2, 2, -10] },
  ],
};

export const plateBounds = [
  [0, 0, 0],
  [40, 30, 20],
];

let designs = 0;

export const test = base.extend({
  host: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from this pattern.
    async ({}, use) => {
      const host = new Host();
      await host.start();
      await use(host);
      await host.remove();
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  design: async ({ host }, use) => {
    const name = `plate${++designs}`;
    await host.send(`POST designs/${name}`, plate);
    await use(name);
  },

  /** Opens a page for a person of their own. A script error or a breach of the content security policy fails the test. */
  visit: async ({ host, browser }, use) => {
    const contexts = [],
      faults = [];
    await use(async (query, { user = 'first', role, link, ...options } = {}) => {
      contexts.push(await browser.newContext(options));
      const page = await contexts.at(-1).newPage();
      page.on('pageerror', (fault) => faults.push(fault.message));
      page.on(
        'console',
        (message) => /Content.Security.Policy|Trusted|THREE/.test(message.text()) && faults.push(message.text()),
      );
      await page.goto(link ?? `${host.url}/?${new URLSearchParams(query)}#token=${await host.token(user, role)}`);
      return page;
    });
    for (const context of contexts) await context.close();
    expect(faults).toEqual([]);
  },
});

export const button = (within, name) => within.getByRole('button', { name, exact: true });

export const row = (page, name) => page.getByRole('treeitem', { name, exact: true });

/** Uses a control that a row shows while the pointer is on it. */
export async function onRow(page, name, title) {
  await row(page, name).hover();
  await row(page, name).getByTitle(title).click();
}

export const expectVolume = (page, text) =>
  expect(page.getByRole('status', { name: 'Volume' })).toHaveText(new RegExp(`^${text} mm³`));

/** How many pixels of the 3D view there are of each tone. They are read in the frame in which a zoom and its reverse draw it. */
export function tones(page) {
  return page.locator('canvas').evaluate(async (canvas) => {
    for (const key of '+-') canvas.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
    await new Promise(requestAnimationFrame);
    const pen = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    pen.drawImage(canvas, 0, 0);
    const { data } = pen.getImageData(0, 0, canvas.width, canvas.height);
    const found = { all: 0, faint: 0, blue: 0, lit: 0, green: 0, red: 0 };
    for (let i = 0; i < data.length; i += 4) {
      const [red, green, blue, alpha] = data.subarray(i, i + 4);
      if (alpha === 0) continue;
      found.all++;
      if (alpha >= 128 && blue > red + 120) found.lit++;
      if (alpha < 128) found.faint++;
      else if (blue > red + 70 && blue > green + 30) found.blue++;
      else if (green > red + 40 && green > blue + 10) found.green++;
      else if (red > green + 25 && red > blue + 25) found.red++;
    }
    return found;
  });
}

export const expectTone = (page, tone) => expect.poll(async () => (await tones(page))[tone]);
