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

test('a hexagonal prism keeps its creases', () => {
  const { normals, edges } = shade(tube(6));
  expect(edges.length / 6).toBe(3 * 6);
  expect(normals[0]).toBeCloseTo(Math.cos(Math.PI / 6));
});
