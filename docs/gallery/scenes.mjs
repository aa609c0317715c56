// A scene document for each picture of the gallery.
import { box, glaze, lens, metal, put, rgb, sun, texture } from "./parts.mjs";

/** A teapot of `size` that stands on y = `floor`. */
const teapot = (material, size, [x, floor, z], turn, subdivisions = 3) =>
  put({ shape: "teapot", size, subdivisions }, material, [x, floor + size * 0.243, z], { turn });
const ball = (material, radius, x, z) => put({ shape: "sphere", radius, segments: 96 }, material, [x, radius, z]);
const KNOT = { shape: "knot", segments: 384, sides: 40 };

export const hero = {
  width: 1600,
  height: 600,
  background: rgb(0xf1ece4),
  camera: lens([0, 3.4, 13], [0.1, 0.8, 0], 13),
  lights: [sun([0.55, -1, -0.3], 1.5)],
  environment: 0.9,
  ground: { opacity: 0.4, height: 0 },
  objects: [
    teapot(metal(0xf5a77f, 0.2), 3.9, [0.05, 0, 0], 12),
    put({ shape: "bunny", size: 1.55, subdivisions: 2 }, glaze(0xe3a82b, 0.3), [-2.9, 0.755, 0.1], { turn: 160 }),
    put(KNOT, glaze(0x16707a), [2.85, 0.66, 0], { scale: [0.8, 0.8, 0.8], turn: -20 }),
    ball(metal(0xf4f4f4, 0.06), 0.3, 1.7, 1.7),
    ball(glaze(0xd8452b), 0.2, -1.55, 1.8),
  ],
};

const METALS = [0xffd98a, 0xf5a77f, 0xe4e8ee];

export const metals = {
  background: rgb(0xdfe3e8),
  camera: lens([3.2, 8.6, 9], [0.05, 0.15, 0.15], 22.5),
  lights: [sun([0.7, -1, -0.1], 1.3)],
  ground: { opacity: 0.45 },
  objects: METALS.flatMap((color, row) =>
    [0.06, 0.22, 0.4, 0.65].map((roughness, k) => ball(metal(color, roughness), 0.5, 1.3 * k - 1.95, 1.3 - 1.3 * row)),
  ),
};

const PAPER = { shading: "unlit", edges: { hidden: "dashed", width: 1.8, color: rgb(0x16263d) } };
const pin = (radius, height, at, tip) => put({ shape: "cylinder", radius, height, segments: 96 }, PAPER, at, { tip });

export const drawing = {
  background: [1, 1, 1, 1],
  framing: { view: "isometric", projection: "orthographic" },
  objects: [
    box(PAPER, [-2.4, 0, -1.3], [2.4, 0.4, 1.3]),
    box(PAPER, [-1.1, 0.4, -0.7], [1.1, 2.4, 0.3]),
    pin(0.72, 0.35, [0, 1.45, 0.475], 90),
    pin(0.36, 1.3, [0, 1.45, 1.3], 90),
    ...[-1.85, 1.85].map((x) => pin(0.28, 0.25, [x, 0.525, 0.6])),
  ],
};

const cartoon = (hex) => ({ shader: "toon", color: rgb(hex), edges: { width: 4, color: rgb(0x2b1208) } });

export const toon = {
  background: rgb(0xffe3a8),
  framing: { view: { azimuth: 14, elevation: 12 } },
  lights: [{ type: "directional", space: "camera", direction: [0.55, -0.6, -0.6] }],
  objects: [put(KNOT, cartoon(0xf0603c))],
};

/** A number from 0 to 1 that looks random, and is the same each time. */
const scatter = (a, b) => (((a * 73 + b * 151) * (a * 37 + b * 19 + 11)) % 97) / 97;
const tiles = texture(128, [3.5, 5], (x, y) => [x < 64 === y < 64 ? 0xece4d4 : 0x2f3d46, x % 64 && y % 64 ? 1 : 0.7]);
const bricks = texture(256, [2.4, 1.2], (x, y) => {
  const [row, along] = [y >> 4, (x + ((y >> 4) % 2) * 16) % 256];
  return y % 16 < 2 || along % 32 < 2 ? [0xd9cdbb] : [0xb5603f, 0.8 + 0.3 * scatter(row, along >> 5)];
});
const boards = texture(128, [1, 1], (x, y) => {
  const edge = Math.min(x, y, 127 - x, 127 - y);
  if (edge < 16) return [0xd3a469, edge > 13 ? 0.6 : 1];
  return [0xb9864f, x % 24 === 16 ? 0.6 : 0.9 + 0.15 * scatter(Math.floor((x + 8) / 24), 3)];
});
const covered = (texture) => ({ texture, cull: "none" });
const PLANE = { shape: "plane", size: 1 };
const lamp = (position, color, intensity) => ({ type: "point", position, color, intensity });

export const room = {
  camera: lens([1.1, 1.6, 3.1], [-0.85, 0.6, -1], 42),
  ambient: [0.13, 0.13, 0.17],
  lights: [sun([-0.75, -0.6, -0.22], 0.7), lamp([-0.3, 2.4, 1.6], [1, 0.82, 0.6], 2.4)],
  objects: [
    put(PLANE, covered(tiles), [1, 0, 2], { scale: [7, 1, 10] }),
    put(PLANE, covered(bricks), [1, 1.75, -3], { scale: [7, 1, 3.5], tip: 90 }),
    put(PLANE, covered(bricks), [-2.5, 1.75, 0.5], { scale: [7, 1, 3.5], tip: 90, turn: 90 }),
    put({ shape: "cube", size: 0.9 }, covered(boards), [0, 0.45, 0], { turn: 5 }),
    put({ shape: "cube", size: 1 }, covered(boards), [-1.8, 0.5, -1.4], { turn: -12 }),
    put({ shape: "cube", size: 0.7 }, covered(boards), [-1.8, 1.35, -1.4], { turn: 20 }),
    teapot({ color: rgb(0xf7f4ee), specular: [0.4, 0.4, 0.4], cull: "none" }, 1, [0, 0.9, 0], 20),
  ],
};

export const wireframe = {
  background: rgb(0x14202e),
  framing: { view: { azimuth: 15, elevation: 12 } },
  objects: [
    {
      mesh: { shape: "bunny", subdivisions: 0 },
      material: { color: rgb(0x9fd3e0), faceted: true, edges: { show: "wireframe", color: rgb(0x14405a) } },
    },
  ],
};

const FRONTS = [0xf2b84b, 0xe9694a, 0xf3eee4, 0x4f9da6];
const plaster = (hex) => ({ color: rgb(hex), edges: { width: 1.2, color: rgb(0x26323f) } });

export const oblique = {
  background: rgb(0xe9eef2),
  framing: { projection: "cabinet" },
  ambient: [0.5, 0.52, 0.58],
  lights: [sun([0.55, -0.8, -0.6], 0.75)],
  objects: [
    box(plaster(0xd5dadf), [-0.4, -0.12, -0.4], [6.2, 0, 5.8]),
    ...[0, 1, 2].flatMap((row) =>
      [0, 1, 2, 3].map((k) => {
        const height = 0.45 + 0.5 * (2 - row) + 1.3 * scatter(row + 2, k + 1);
        return box(plaster(FRONTS[(k + 3 * row) % 4]), [1.6 * k, 0, 2.1 * row], [1.6 * k + 1, height, 2.1 * row + 1.2]);
      }),
    ),
  ],
};

const glass = (hex, roughness, thickness) => ({
  ...glaze(0xffffff, roughness),
  cull: "back",
  transmission: 1,
  thickness,
  attenuationColor: rgb(hex).slice(0, 3),
  attenuationDistance: 1,
});
const velvet = (hex, sheen) => ({
  ...glaze(hex, 0.9),
  specularStrength: 0.2,
  sheenColor: rgb(sheen).slice(0, 3),
  sheenRoughness: 0.5,
});

/** A cloth that lies over a round stool, and falls in folds to the floor. */
function drape(rings = 60, spokes = 240) {
  const smooth = (t) => Math.min(Math.max(t, 0), 1) ** 2 * (3 - 2 * Math.min(Math.max(t, 0), 1));
  const positions = Array.from({ length: rings * spokes }, (_, at) => {
    const [out, around] = [Math.floor(at / spokes) / (rings - 1), (2 * Math.PI * (at % spokes)) / spokes];
    const folds = Math.sin(9 * around + 2 * Math.sin(2 * around)) + 0.4 * Math.sin(17 * around + 1);
    const radius = 0.75 * smooth(out / 0.45) + (0.4 + 0.13 * folds) * smooth((out - 0.3) / 0.9);
    return [radius * Math.cos(around), 0.9 * (1 - smooth((out - 0.28) / 0.72)), radius * Math.sin(around)];
  }).flat();
  const indices = Array.from({ length: (rings - 1) * spokes }, (_, at) => {
    const next = at - (at % spokes) + ((at + 1) % spokes);
    return [at, next, next + spokes, at, next + spokes, at + spokes];
  }).flat();
  return { positions, indices };
}

export const materials = {
  quality: "best",
  width: 1600,
  height: 600,
  background: rgb(0xf1ece4),
  camera: lens([0, 3.6, 13], [0, 0.85, 0], 12.5),
  lights: [],
  environment: 1.35,
  ground: { opacity: 0.4, height: 0 },
  objects: [
    put(drape(), velvet(0x14226b, 0x8fb0ff), [-2.2, 0, -0.4]),
    put(
      { shape: "sphere", radius: 0.5, segments: 96 },
      { ...metal(0xd8d8d8, 0.15), iridescence: 1, iridescenceIor: 1.8 },
      [-2.2, 1.39, -0.4],
    ),
    teapot({ ...glaze(0xb3161b, 0.5), clearcoat: 1, clearcoatRoughness: 0.05 }, 3, [0.7, 0, -1.1], 10),
    ball(glass(0xe2f7ee, 0, 0.3), 0.75, -0.5, 0.6),
    ball(glass(0xfae9c4, 0.3, 0.2), 0.52, 1.6, 0.5),
    put(KNOT, { ...metal(0xffd98a, 0.3), anisotropy: 0.7 }, [2.85, 0.62, 0], { scale: [0.75, 0.75, 0.75], turn: -20 }),
  ],
};
