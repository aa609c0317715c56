import * as THREE from "three";
import { onTestFinished, vi } from "vitest";
import { ScanlightRenderer } from "../../src/three/index.ts";

/** A small renderer that lasts as long as the test, and a camera that sees from -1 to 1. */
export function setUp(options = {}, size = 8) {
  const renderer = new ScanlightRenderer({ threads: 1, ...options });
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  onTestFinished(() => renderer.dispose());
  renderer.setSize(size, size);
  return { renderer, warn, scene: new THREE.Scene(), camera: new THREE.OrthographicCamera(-1, 1, 1, -1, -1, 1) };
}

export function square(material) {
  const given = material?.isMaterial ? material : new THREE.MeshBasicMaterial(material);
  return new THREE.Mesh(new THREE.PlaneGeometry(2, 2), given);
}

export function pixel({ color, width, height }, x = width >> 1, y = height >> 1) {
  return [...color.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
}
