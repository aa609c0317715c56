// The mistakes that rasterizers are often written with, each as a way to make Scanlight commit it.
import type { Image } from "../formats/images/image.ts";
import { OUTPUT_STEPS } from "../frame/constants.ts";
import { encodingTable } from "../frame/encoding.ts";
import type { Stages } from "../pipeline/stages.ts";
import type { Material, Scene, Texture } from "../scene/types.ts";
import { decodeSrgb } from "../srgb.ts";
import { matrixProduct } from "../viewing/matrices.ts";
import { projectionMatrix } from "../viewing/projection.ts";
import { scalingMatrix, translationMatrix } from "../viewing/transforms.ts";

export const CAUSES = {
  "upside-down":
    "The rows are in the wrong order. y points up in canonical space, but a picture's first row is its top.",
  mirrored: "Left and right are exchanged. Look at the order of the cross product for the camera's u axis.",
  "half-pixel": "Everything is half a pixel off. Sample at pixel centres, and check the viewport's offset.",
  "culling-reversed":
    "The faces that show are the ones to cull. Counter-clockwise is front, and turning y over changes an area's sign.",
  "no-culling": "Faces that should be culled are drawn.",
  "no-depth-test": "What is drawn last wins. The depth test is missing, or depths are never stored.",
  "depth-reversed": "The farthest surface wins. Keep the smaller depth: 0 is the near plane.",
  "no-perspective-correction":
    "Attributes are interpolated linearly in the picture. Divide each weight by its corner's w, and normalise.",
  "no-gamma": "Linear light is written out as it is. Encode the output as sRGB, and decode textures.",
  "double-gamma": "Colours are encoded as sRGB once too often.",
  "red-blue-swapped": "Red and blue are exchanged: the bytes are in the order blue, green, red.",
  "wrong-aspect": "The picture is stretched. The projection must allow for its width over its height.",
  "texture-upside-down": "Textures are upside down: v = 0 is their first row.",
  "no-texture-filtering": "Textures are read at the nearest texel, though the scene asks for filtering.",
  "no-mipmaps": "Distant textures are read at full size, though the scene asks for mipmaps.",
  "no-specular": "The highlights are missing.",
  "lit-per-vertex":
    "Light is worked out at the vertices (Gouraud), though the scene asks for it at each pixel (Phong).",
  "nothing-drawn":
    "There is only the background. Look at the camera, the sign of w, culling, and what the depth buffer is cleared to.",
};

export type Cause = keyof typeof CAUSES;

/** A fault changes the scene, or stages of the pipeline, or the finished picture. A cause may take several forms. */
export interface Fault {
  cause: Cause;
  scene?(scene: Scene, viewport: { width: number; height: number }): Scene;
  stages?: Partial<Stages>;
  picture?(picture: Image): Image;
}

function withMaterials(change: (material: Material) => Partial<Material>): Fault["scene"] {
  return (scene) => ({
    ...scene,
    objects: scene.objects.map((object) => ({
      ...object,
      material: { ...object.material, ...change(object.material) },
    })),
  });
}

function withTextures(change: (texture: Texture) => Partial<Texture>): Fault["scene"] {
  return withMaterials(({ texture }) => ({ texture: texture && { ...texture, ...change(texture) } }));
}

/** `change` gives a matrix that acts in clip space. */
function withProjection(change: (width: number, height: number) => ReturnType<typeof scalingMatrix>): Fault["scene"] {
  return (scene, { width, height }) => {
    const matrix = matrixProduct(change(width, height), projectionMatrix(scene.camera.projection, width / height));
    return { ...scene, camera: { ...scene.camera, projection: { type: "matrix", matrix } } };
  };
}

function withPixelsFrom(source: (x: number, y: number, picture: Image) => number): Fault["picture"] {
  return (picture) => {
    const { width, data } = picture;
    const pixels = new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
    const moved = pixels.map((_, at) => pixels[source(at % width, Math.floor(at / width), picture)]);
    return { ...picture, data: new Uint8Array(moved.buffer) };
  };
}

/** `change` takes and gives a level from 0 to 255. */
function withLevels(change: (level: number) => number): Fault["picture"] {
  return (picture) => {
    const levels = Uint8Array.from({ length: 256 }, (_, level) => Math.round(change(level)));
    return { ...picture, data: picture.data.map((level, at) => (at % 4 === 3 ? level : levels[level])) };
  };
}

const REVERSED = { back: "front", front: "back", none: "none" } as const;
const HALF_STEPS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y])).filter(([x, y]) => x !== 0 || y !== 0);

export const WITHOUT_MIPMAPS: Fault = {
  cause: "no-mipmaps",
  scene: withTextures(({ filter }) => ({ filter: filter === "trilinear" ? "bilinear" : filter })),
};

export const NOTHING_DRAWN: Fault = { cause: "nothing-drawn", scene: (scene) => ({ ...scene, objects: [] }) };

export const FAULTS: Fault[] = [
  { cause: "upside-down", picture: withPixelsFrom((x, y, { width, height }) => (height - 1 - y) * width + x) },
  { cause: "mirrored", picture: withPixelsFrom((x, y, { width }) => y * width + width - 1 - x) },
  // Canonical space is 2 wide, so half a pixel is 1 / width.
  ...HALF_STEPS.map(
    ([x, y]): Fault => ({
      cause: "half-pixel",
      scene: withProjection((width, height) => translationMatrix([x / width, y / height, 0])),
    }),
  ),
  { cause: "culling-reversed", scene: withMaterials(({ cull }) => ({ cull: REVERSED[cull] })) },
  { cause: "no-depth-test", stages: { passesDepthTest: () => true } },
  { cause: "depth-reversed", stages: { roundDepth: (depth) => Math.fround(1 - depth) } },
  { cause: "no-culling", scene: withMaterials(() => ({ cull: "none" })) },
  { cause: "no-perspective-correction", scene: withMaterials(() => ({ interpolation: "screen" })) },
  { cause: "no-gamma", scene: (scene) => ({ ...scene, encoding: "linear" }) },
  { cause: "no-gamma", picture: withLevels((level) => 255 * decodeSrgb(level / 255)) },
  {
    cause: "double-gamma",
    picture: withLevels((level) => encodingTable("srgb")[Math.round((level * OUTPUT_STEPS) / 255)]),
  },
  {
    cause: "red-blue-swapped",
    picture: (picture) => ({ ...picture, data: picture.data.map((_, at, data) => data[at % 2 ? at : at ^ 2]) }),
  },
  { cause: "wrong-aspect", scene: withProjection((width, height) => scalingMatrix([width / height, 1, 1])) },
  { cause: "wrong-aspect", scene: withProjection((width, height) => scalingMatrix([(width / height) ** 2, 1, 1])) },
  {
    cause: "texture-upside-down",
    scene: withTextures(({ transform: [a, b, c, d, e, f] = [1, 0, 0, 1, 0, 0] }) => ({
      transform: [a, -b, c, -d, e, 1 - f],
    })),
  },
  { cause: "no-texture-filtering", scene: withTextures(() => ({ filter: "nearest", magnify: "nearest" })) },
  WITHOUT_MIPMAPS,
  { cause: "no-specular", scene: withMaterials(() => ({ specular: [0, 0, 0] })) },
  {
    cause: "lit-per-vertex",
    scene: withMaterials(({ shading }) => ({ shading: shading === "phong" ? "gouraud" : shading })),
  },
  NOTHING_DRAWN,
];
