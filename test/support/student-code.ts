// For each stage: an answer from the rules in its comment, by another way than the project's, and a mistake to plant in it.
export const STUDENT = {
  lookAt: {
    code: `function cameraMatrix({ eye, target, up }) {
      const w = normalize(subtract(eye, target)), u = normalize(cross(up, w)), v = cross(w, u);
      return matrixFromRows(...[u, v, w].map((axis) => [...axis, -dot(axis, eye)]), [0, 0, 0, 1]);
    }`,
    mistake: ["matrixFromRows", "[].concat"],
    says: /transposed/,
  },
  orthographic: {
    code: `function orthographicMatrix({ left: l, right: r, bottom: b, top: t, near: n, far: f }) {
      return [[2 / (r - l), 0, 0, (r + l) / (l - r)], [0, 2 / (t - b), 0, (t + b) / (b - t)], [0, 0, 2 / (n - f), (f + n) / (n - f)], [0, 0, 0, 1]];
    }`,
    mistake: [/\(n - f\)/g, "(f - n)"],
    says: /signed/,
  },
  perspective: {
    code: `function perspectiveMatrix({ left: l, right: r, bottom: b, top: t, near: n, far: f }) {
      return matrixFromRows([2 * n / (r - l), 0, (r + l) / (r - l), 0], [0, 2 * n / (t - b), (t + b) / (t - b), 0],
        [0, 0, (f + n) / (n - f), 2 * f * n / (n - f)], [0, 0, -1, 0]);
    }`,
    mistake: ["(r + l) / (r - l)", "0"],
    says: /differs/,
  },
  viewport: {
    code: `function toWindow(point, viewport) {
      point.x = viewport.x + (point.x + 1) * viewport.width / 2 - 0.5;
      point.y = viewport.y + (1 - point.y) * viewport.height / 2 - 0.5;
      point.z = (point.z + 1) / 2;
      return point;
    }`,
    mistake: [/ - 0\.5/g, ""],
    says: /half a pixel/,
  },
  clipping: {
    code: `function clipPolygon(polygon) {
      for (const axis of "xyz") for (const side of [1, -1]) {
        polygon = polygon.flatMap((b, i) => {
          const a = polygon.at(i - 1), da = a.w + side * a[axis], db = b.w + side * b[axis];
          const cut = Object.fromEntries([..."xyzw"].map((k) => [k, mix(a[k], b[k], da / (da - db))]));
          return [...(da < 0 !== db < 0 ? [cut] : []), ...(db < 0 ? [] : [b])];
        });
      }
      return polygon;
    }`,
    mistake: ['"xyz"', '"xy"'],
    says: /near and far/,
  },
  line: {
    code: `function scanLine(a, b, { x, y, width, height }) {
      const [along, across] = Math.abs(b.x - a.x) >= Math.abs(b.y - a.y) ? "xy" : "yx";
      if (a[along] > b[along]) [a, b] = [b, a];
      const pixels = [];
      for (let k = Math.ceil(a[along]); k < b[along]; k++) {
        pixels.push({ [along]: k, [across]: Math.round(mix(a[across], b[across], (k - a[along]) / (b[along] - a[along]))) });
      }
      return pixels.filter((p) => p.x >= x && p.x < x + width && p.y >= y && p.y < y + height);
    }`,
    mistake: [/\.filter.*/, ""],
    says: /outside the bounds/,
  },
  triangle: {
    code: `function scanTriangle(a, b, c, bounds) {
      const edge = (p, q, x, y) => (q.x - p.x) * (y - p.y) - (q.y - p.y) * (x - p.x);
      if (edge(a, b, c.x, c.y) < 0) [b, c] = [c, b];
      const isTopLeft = (p, q) => q.y < p.y || (q.y === p.y && q.x > p.x);
      const range = (k, size) => [Math.max(Math.floor(Math.min(a[k], b[k], c[k])), bounds[k]), Math.min(Math.max(a[k], b[k], c[k]), bounds[k] + size - 1)];
      const [[left, right], [top, bottom]] = [range("x", bounds.width), range("y", bounds.height)];
      const spans = [];
      for (let y = top; y <= bottom; y++) for (let x = left; x <= right; x++) {
        const inside = (p, q) => edge(p, q, x, y) > 0 || (edge(p, q, x, y) === 0 && isTopLeft(p, q));
        if (inside(a, b) && inside(b, c) && inside(c, a)) spans.push({ y, start: x, end: x + 1 });
      }
      return spans;
    }`,
    mistake: [" && isTopLeft(p, q)", ""],
    says: /top and left/,
  },
  weights: {
    code: `function triangleWeights(a, b, c, x, y) {
      const area = (p, q) => (p.x / p.w - x) * (q.y / q.w - y) - (q.x / q.w - x) * (p.y / p.w - y);
      const shares = [area(b, c) / a.w, area(c, a) / b.w, area(a, b) / c.w];
      return scale(shares, 1 / (shares[0] + shares[1] + shares[2]));
    }`,
    mistake: [/\) \/ [abc]\.w/g, ")"],
    says: /weights in the picture/,
  },
  depthTest: {
    code: "const passesDepthTest = (depth, stored) => stored > depth",
    mistake: [" > ", " >= "],
    says: /tie/,
  },
  lighting: {
    code: `function phong({ material, lighting, fragment: { position, normal, color } }) {
      const n = normalize(normal), v = normalize(scale(position, -1));
      let sum = multiply(color, lighting.ambient);
      for (const { toLight: l, color: light } of lighting.lights) {
        if (dot(n, l) <= 0) continue;
        const highlight = Math.max(dot(n, normalize(add(l, v))), 0) ** material.shininess;
        sum = add(sum, multiply(light, add(scale(color, dot(n, l)), scale(material.specular, highlight))));
      }
      return [...sum, color[3]];
    }`,
    mistake: ["normalize(normal)", "normal"],
    says: /differs/,
  },
};
