// Runs in a page: draws a case with WebGLRenderer.
import * as THREE from "three";
import { cases, optionsOf } from "./cases/index.mjs";
import { HEIGHT, runCase, WIDTH } from "./kit.mjs";

/** RGBA with the top row first, in base 64. */
export function drawCase(name) {
  const renderer = new THREE.WebGLRenderer(optionsOf(name));
  runCase(cases[name], THREE, renderer);
  const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext("2d", { willReadFrequently: true });
  context.drawImage(renderer.domElement, 0, 0);
  renderer.dispose();
  renderer.forceContextLoss();
  return btoa(Array.from(context.getImageData(0, 0, WIDTH, HEIGHT).data, (byte) => String.fromCharCode(byte)).join(""));
}
