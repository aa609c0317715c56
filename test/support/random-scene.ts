// Seeded scenes that mix every feature of the renderer.
import { mat4 } from "gl-matrix";
import { createEdges, createMaterial } from "../../src/index.ts";
import { cube, knot, random, times } from "../peers/geometry.mjs";

export function randomScene(seed) {
  const next = random(seed);
  const pick = (...choices) => choices[Math.min(Math.floor(next(0, choices.length)), choices.length - 1)];
  const maybe = (chance, make) => (next() < chance ? make() : undefined);
  const point = (reach) => times(3, () => next(-reach, reach));
  const color = () => times(3, () => next(0.1, 1));
  const values = (count, low, high) => Float32Array.from(times(count, () => next(low, high)));

  // A stream of its own for the later features, so that each seed keeps the rest of its scene.
  const other = random(seed + 1e6);
  const either = (...choices) => choices[Math.floor(other(0, choices.length)) % choices.length];

  const texture = (low = 0) => {
    const [width, height] = [pick(1, 4, 7, 16, 33), pick(2, 5, 16)];
    return {
      width,
      height,
      data: Uint8Array.from(values(4 * width * height, low, 256)),
      filter: pick("nearest", "bilinear", "trilinear", "trilinear"),
      magnify: maybe(0.2, () => pick("nearest", "bilinear")),
      mipmaps: either(undefined, undefined, undefined, "none", "nearest", "linear"),
      maxAnisotropy: either(undefined, 3, 16),
      wrap: pick("repeat", "clamp", "mirror"),
      wrapV: maybe(0.3, () => pick("repeat", "clamp", "mirror")),
      uvSet: pick(0, 0, 1),
      transform: maybe(0.3, () => [...values(6, -1.5, 1.5)]),
    };
  };

  const mesh = () => {
    const soup = (mode, vertices) => ({
      mode,
      positions: values(3 * vertices, -3, 3),
      normals: maybe(0.5, () => values(3 * vertices, 0.2, 1)),
    });
    const solid = ({ positions, normals, indices }) => ({
      mode: "triangles",
      positions: Float32Array.from(positions),
      normals: maybe(0.7, () => Float32Array.from(normals)),
      indices: Uint32Array.from(indices),
    });
    const shape = pick(
      () => solid(knot(pick(20, 90), pick(5, 12))),
      () => solid(cube()),
      () => solid(cube()),
      () => soup("triangles", 12),
      () => soup("lines", 24),
      () => soup("points", 40),
    )();
    const count = shape.positions.length / 3;
    const planar = (first) =>
      Float32Array.from(
        times(
          2 * count,
          (k) => shape.positions[3 * (k >> 1) + (k & 1)] / 2 + shape.positions[3 * (k >> 1) + 2] * first,
        ),
      );
    return {
      ...shape,
      colors: maybe(0.4, () => values(4 * count, 0.3, 1)),
      uvs: planar(0.3),
      uvs1: maybe(0.5, () => planar(-0.7)),
    };
  };

  const material = () =>
    createMaterial({
      shading: pick("unlit", "flat", "gouraud", "phong", "phong", "pbr", "pbr", "normals"),
      color: [...color(), next(0.4, 1)],
      specular: pick([0, 0, 0], color()),
      shininess: pick(0, 1, 7.5, 32, 200),
      emissive: pick([0, 0, 0], [0.2, 0, 0.1]),
      metallic: next(),
      roughness: next(0.15, 1),
      normalScale: next(0.2, 1),
      occlusionStrength: next(),
      texture: maybe(0.5, texture),
      emissiveTexture: maybe(0.2, texture),
      metallicRoughnessTexture: maybe(0.3, () => texture(100)),
      normalTexture: maybe(0.3, () => texture(140)),
      occlusionTexture: maybe(0.3, texture),
      cull: pick("back", "back", "front", "none"),
      twoSided: pick(true, false),
      faceted: next() < 0.2,
      alpha: pick("opaque", "opaque", "opaque", "mask", "blend"),
      alphaCutoff: next(0.1, 0.5),
      interpolation: next() < 0.15 ? "screen" : "perspective",
      lineWidth: pick(1, 1, 2.5, 6),
      pointSize: pick(1, 3, 4.5),
      edges: maybe(0.15, () =>
        createEdges({
          show: pick("wireframe", "outline"),
          hidden: pick("removed", "dashed"),
          width: pick(1, 2),
          surface: next() < 0.8,
        }),
      ),
    });

  const placement = () => {
    const matrix = mat4.fromTranslation([], point(3));
    mat4.rotate(matrix, matrix, next(0, 6), point(1));
    return mat4.scale(matrix, matrix, [next(0.4, 1.6) * pick(1, 1, -1), next(0.4, 1.6), next(0.4, 1.6)]);
  };

  const volume = (reach) => ({
    left: -next(0.5, 1) * reach,
    right: next(0.5, 1) * reach,
    bottom: -next(0.5, 1) * reach,
    top: next(0.5, 1) * reach,
    far: next(8, 16),
  });
  const projection = pick(
    { type: "perspective", fovY: next(30, 100), near: next(0.3, 2), far: next(8, 30) },
    { type: "perspective", fovY: next(30, 100), near: next(0.3, 2), far: next(8, 30) },
    { type: "frustum", ...volume(1), near: next(1, 2) },
    { type: "orthographic", ...volume(5), near: next(0, 4) },
    { type: "oblique", ...volume(7), near: next(0, 3), theta: next(70, 110), phi: next(70, 110) },
  );
  const lights = [
    { type: "directional", direction: [next(-1, 1), -1, next(-1, 1)], color: color(), shadow: next() < 0.3 },
    maybe(0.3, () => ({ type: "directional", direction: point(1), color: color(), space: "camera" })),
    maybe(0.3, () => ({
      type: "point",
      position: point(6),
      color: color(),
      intensity: 12,
      range: maybe(0.5, () => 9),
    })),
    maybe(0.2, () => ({
      type: "spot",
      position: [0, 7, 0],
      direction: [0.1, -1, 0],
      color: color(),
      intensity: 40,
      innerAngle: 10,
      outerAngle: 30,
    })),
  ].filter(Boolean);

  const [width, height] = [Math.floor(next(130, 300)), Math.floor(next(100, 200))];
  const turn = next(0, 6.28);
  const distance = pick(3, 7, 7);
  const scene = {
    encoding: pick("srgb", "srgb", "linear"),
    background: [...color(), pick(1, 1, 0.5, 0)],
    camera: {
      eye: [distance * Math.cos(turn), next(1, 4), distance * Math.sin(turn)],
      target: point(0.5),
      up: [next(-0.3, 0.3), 1, 0],
      projection,
    },
    viewport: maybe(0.25, () => ({
      x: Math.floor(next(0, 40)),
      y: Math.floor(next(0, 40)),
      width: Math.floor(next(80, width)),
      height: Math.floor(next(60, height)),
    })),
    ambient: [0.1, 0.12, 0.15],
    lights,
    environment: pick(0, 1),
    toneMapping: pick("neutral", "none"),
    transparency: either("classic", "exact"),
    ground: maybe(0.5, () => ({ opacity: 0.6 })),
    objects: times(5, () => ({ mesh: mesh(), material: material(), matrix: placement() })),
    cameras: [],
    animations: [],
    warnings: [],
  };
  return { scene, picture: { width, height, samples: pick(1, 1, 4) } };
}
