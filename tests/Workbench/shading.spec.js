import { expect, test } from '@playwright/test';
import { shade } from '../../src/Host/Workbench/view/shading';

function tube(sides) {
  const at = (i, z) => [
    Math.cos((2 * Math.PI * (i % sides)) / sides),
    Math.sin((2 * Math.PI * (i % sides)) / sides),
    z,
  ];
  const quad = (i) => [at(i, 0), at(i + 1, 0), at(i + 1, 1), at(i, 0), at(i + 1, 1), at(i, 1)];
  return new Float32Array(Array.from({ length: sides }, (_, i) => quad(i)).flat(2));
}

test('a faceted cylinder has the normals of the true one, and only its rims as edges', () => {
  const corners = tube(24),
    { normals, edges } = shade(corners);
  expect(edges.length / 6).toBe(2 * 24);
  expect(Math.max(...normals.map((value, i) => Math.abs(value - (i % 3 === 2 ? 0 : corners[i]))))).toBeLessThan(1e-5);
});

test('a piece of a cone has the normals of its true surface up to its border', () => {
  const surface = { kind: 'cone', origin: [0, 0, 0], axis: [0, 0, 1], radius: 3, slope: -0.75 };
  const { normals } = shade(new Float32Array([3, 0, 0, 0, 3, 0, 0, 0, 4]), surface);
  const expected = [0.8, 0, 0.6, 0, 0.8, 0.6, 0.8 * Math.SQRT1_2, 0.8 * Math.SQRT1_2, 0.6];
  expected.forEach((value, i) => expect(normals[i]).toBeCloseTo(value));
});

test('the inside of a torus looks towards the middle of its tube', () => {
  const surface = { kind: 'torus', origin: [0, 0, 0], axis: [0, 0, 1], radius: 10, slope: 0 };
  const { normals } = shade(new Float32Array([11, 0, 0, 10, 0, 1, 10.8, 2.088, 0]), surface);
  [-1, 0, 0, 0, 0, -1].forEach((value, i) => expect(normals[i]).toBeCloseTo(value));
});

test('a prism of twelve planes keeps its creases', () => {
  expect(shade(tube(12), { kind: 'plane' }).edges.length / 6).toBe(3 * 12);
});

test('a hexagonal prism keeps its creases', () => {
  const { normals, edges } = shade(tube(6));
  expect(edges.length / 6).toBe(3 * 6);
  expect(normals[0]).toBeCloseTo(Math.cos(Math.PI / 6));
});
