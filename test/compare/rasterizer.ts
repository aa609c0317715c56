// A student's rasterizer, which shares no code with Scanlight. It draws the graded scenes, with any of the usual faults.
import { mat3, mat4, vec3, vec4 } from "gl-matrix";

const encode = (light) => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
const decode = (level) => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
const area = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** A vertex is one list: clip position, colour, uv, and camera-space position and normal. */
function clipNear(corners) {
  return corners.flatMap((b, i) => {
    const a = corners.at(i - 1);
    const [da, db] = [a[2] + a[3], b[2] + b[3]];
    const cut = da < 0 !== db < 0 ? [a.map((value, k) => value + ((b[k] - value) * da) / (da - db))] : [];
    return db < 0 ? cut : [...cut, b];
  });
}

export function rasterize({ width, height, camera, objects, lights = [], ambient }, faults = []) {
  const has = (fault) => faults.includes(fault);
  const view = mat4.lookAt([], camera.eye, camera.target, camera.up);
  const { type, left, right, bottom, top, near, far, fovY } = camera.projection;
  const projection =
    type === "orthographic"
      ? mat4.ortho([], left, right, bottom, top, near, far)
      : mat4.perspective([], (fovY * Math.PI) / 180, has("wrong-aspect") ? 1 : width / height, near, far);
  const data = new Uint8Array(4 * width * height).map((_, at) => (at % 4 === 3 ? 255 : 0));
  const depths = new Float64Array(width * height).fill(has("depth-reversed") ? -1 : 1);

  function shade([, , , , red, green, blue, u, v, ...rest], { color, texture, shading, specular, shininess }) {
    let surface = [red, green, blue].map((level, k) => level * color[k]);
    if (texture) {
      const [s, t] = [u, has("texture-upside-down") ? -v : v].map((along) =>
        Math.floor((along - Math.floor(along)) * texture.width),
      );
      const texel = texture.data.slice(4 * (t * texture.width + s)).map((byte) => byte / 255);
      surface = surface.map((level, k) => level * (has("no-gamma") ? texel[k] : decode(texel[k])));
    }
    if (shading !== "phong") return surface;
    const n = vec3.normalize([], rest.slice(3));
    const l = vec3.normalize([], vec3.transformMat3([], vec3.negate([], lights[0].direction), mat3.fromMat4([], view)));
    const h = vec3.normalize([], vec3.subtract([], l, vec3.normalize([], rest)));
    const nl = Math.max(vec3.dot(n, l), 0);
    const highlight = nl > 0 && !has("no-specular") ? Math.max(vec3.dot(n, h), 0) ** shininess : 0;
    return surface.map((level, k) => level * ambient[k] + lights[0].color[k] * (level * nl + specular[k] * highlight));
  }

  function fill(corners, material) {
    const [a, b, c] = corners.map(([x, y, z, w]) => [((x / w + 1) * width) / 2, ((y / w + 1) * height) / 2, z / w]);
    const whole = area(a, b, c);
    if (material.cull !== "none" && whole > 0 === has("culling-reversed")) return;
    const range = (k, size) => [
      Math.max(Math.floor(Math.min(a[k], b[k], c[k])), 0),
      Math.min(Math.max(a[k], b[k], c[k]), size - 1),
    ];
    const [[x0, x1], [y0, y1], centre] = [range(0, width), range(1, height), has("half-pixel") ? 0 : 0.5];
    for (let y = y0; y <= y1; y++) {
      for (let x = x0; x <= x1; x++) {
        const p = [x + centre, y + centre];
        const flat = [area(p, b, c) / whole, area(a, p, c) / whole, area(a, b, p) / whole];
        if (!(Math.min(...flat) >= 0)) continue;
        const at = (has("upside-down") ? y : height - 1 - y) * width + (has("mirrored") ? width - 1 - x : x);
        const z = vec3.dot(flat, [a[2], b[2], c[2]]);
        if (!has("no-depth-test") && z < depths[at] === has("depth-reversed")) continue;
        depths[at] = z;
        const shares = flat.map((weight, i) => (has("no-perspective-correction") ? weight : weight / corners[i][3]));
        const mixed = corners[0].map(
          (_, k) => vec3.dot(shares, [corners[0][k], corners[1][k], corners[2][k]]) / vec3.dot(shares, [1, 1, 1]),
        );
        const bytes = shade(mixed, material).map((light) =>
          Math.round(255 * Math.min(has("no-gamma") ? light : encode(light), 1)),
        );
        data.set(has("red-blue-swapped") ? bytes.reverse() : bytes, 4 * at);
      }
    }
  }

  for (const { mesh, material, matrix = mat4.create() } of objects) {
    const toCamera = mat4.multiply([], view, matrix);
    const vertex = (index) => {
      const read = (values, size) => values?.slice(size * index, size * index + Math.min(size, 3));
      const position = vec3.transformMat4([], read(mesh.positions, 3), toCamera);
      const normal = vec3.transformMat3([], read(mesh.normals, 3) ?? [0, 0, 1], mat3.normalFromMat4([], toCamera));
      const clip = vec4.transformMat4([], [...position, 1], projection);
      return [
        ...clip,
        ...(read(mesh.colors, 4) ?? [1, 1, 1]),
        ...(read(mesh.uvs, 2) ?? [0, 0]),
        ...position,
        ...normal,
      ];
    };
    for (let at = 0; at < mesh.indices.length; at += 3) {
      const polygon = clipNear(mesh.indices.slice(at, at + 3).map(vertex));
      for (let i = 2; i < polygon.length; i++) fill([polygon[0], polygon[i - 1], polygon[i]], material);
    }
  }
  return { width, height, data };
}

export function asPpm({ width, height, data }) {
  return Buffer.concat([Buffer.from(`P6\n${width} ${height}\n255\n`), data.filter((_, at) => at % 4 < 3)]);
}
