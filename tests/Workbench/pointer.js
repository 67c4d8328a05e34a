/** Aims the mouse at points of the model. It works out the camera by itself, from what the page was asked to show. */

import { Box3, Matrix4, Vector3 } from 'three';
import { button, expect } from './fixtures.js';

const directions = {
  Isometric: [0.85, -1.15, 0.8],
  Front: [0, -1, 0],
  Back: [0, 1, 0],
  Top: [0, -1e-5, 1],
};

const margin = 1.14;

/** For a view that is filled with a box, from a standard direction. The sketcher's `zoom` is 0.8. */
export async function pointerIn(page, view, [low, high], zoom = 1) {
  const canvas = await page.locator('canvas').boundingBox(),
    box = new Box3(new Vector3(...low), new Vector3(...high)),
    centre = box.getCenter(new Vector3());
  const turn = new Matrix4().lookAt(new Vector3(...directions[view]), new Vector3(), new Vector3(0, 0, 1)).invert();
  const size = box.clone().applyMatrix4(turn).getSize(new Vector3());
  const scale = (zoom * Math.min(canvas.width / size.x, canvas.height / size.y)) / margin;
  const place = (point) => {
    const { x, y } = new Vector3(...point).sub(centre).applyMatrix4(turn).multiplyScalar(scale);
    return [canvas.x + canvas.width / 2 + x, canvas.y + canvas.height / 2 - y];
  };
  const move = (point) => page.mouse.move(...place(point));
  return {
    place,
    move,
    click: (point) => page.mouse.click(...place(point)),
    drag: async (from, to) => {
      await move(from);
      await page.mouse.down();
      await page.mouse.move(...place(to), { steps: 3 });
      await page.mouse.up();
    },
  };
}

export async function look(page, view, bounds) {
  await button(page, 'Views').click();
  await page.getByRole('group', { name: 'View' }).getByRole('button', { name: view }).click();
  return pointerIn(page, view, bounds);
}

export async function begin(page, kind) {
  await button(page, 'Add').click();
  await button(page, kind).click();
}

export async function fill(page, values) {
  for (const [name, value] of Object.entries(values)) await page.getByLabel(name, { exact: true }).fill(`${value}`);
}

export const expectFreedom = (page, text) =>
  expect(page.getByRole('status', { name: 'Freedom' }).and(page.locator('[aria-busy=false]'))).toHaveText(text);

export const preview = (page) => page.getByRole('status', { name: 'Preview' });
