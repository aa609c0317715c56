import { View } from "../../../frame/draw.ts";
import { planLighting } from "../../../frame/lighting.ts";
import { createScene } from "../../../scene/create.ts";
import { createMaterial } from "../../../scene/defaults.ts";
import { createShape } from "../../../scene/shapes/shapes.ts";
import type { Scene, Shading } from "../../../scene/types.ts";
import { blinnPhong } from "../../../shading/classic.ts";
import { dot, normalize, type Vec3 } from "../../../shading/vector.ts";
import { identityMatrix } from "../../../viewing/matrices.ts";
import { fieldOfViewVolume, perspectiveMatrix } from "../../../viewing/perspective.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { evenSteps } from "../parts/numbers.ts";
import { Rendered } from "../parts/Rendered.tsx";
import { num, tex } from "../parts/tex.ts";
import { byteOf, cssOf, lightOf } from "./color.ts";
import { graphAxes, heading, plus, scaled } from "./flat.ts";

const ORIGIN = [0, 0];
const NORMAL: Vec3 = [0, 1, 0];
const EMPTY = createScene({ objects: [] });
const PERSPECTIVE = new View(identityMatrix(), perspectiveMatrix(fieldOfViewVolume(60, 1, 0.1, 10)));

/** The unit vector so many degrees clockwise from the normal. */
export const fromNormal = (angle: number): Vec3 => normalize([...heading(90 - angle), 0]);

/** What the renderer's lighting gives for a white light, on a surface that faces up. */
export function termsOf(toLight: Vec3, toEye: Vec3, shininess: number): { diffuse: number; specular: number } {
  const scene = {
    ...EMPTY,
    lights: [{ type: "directional" as const, direction: scaled(toLight, -1), color: [1, 1, 1] }],
  };
  const [light] = planLighting(scene, PERSPECTIVE).lights;
  const material = createMaterial({ specular: [1, 1, 1], shininess });
  const { diffuse, specular } = blinnPhong(material, light, [0, 0, 0], NORMAL, normalize(toEye));
  return { diffuse: diffuse[0], specular: specular[0] };
}

function drawSurface(pen: LivePen, light: number): void {
  pen.box([-9, -9, 9, 0], "grey thin faint");
  pen.box([-0.3, -0.13, 0.3, 0], "grey thin", cssOf(light));
  pen.arrow(ORIGIN, NORMAL, "blue bold", "n");
}

export const diffuse = figure({
  start: { light: -50 },
  view({ light }, tools) {
    const l = fromNormal(light);
    const { diffuse } = termsOf(l, NORMAL, 1);
    function draw(pen: LivePen): void {
      // A beam that is as wide as the patch, and the stretch of surface that it falls on.
      const reach = 0.3 / Math.max(diffuse, 1e-3);
      const edges = [-reach, reach].map((x) => [x, 0]);
      if (diffuse > 0) pen.shape([...edges, plus(edges[1], l, 400), plus(edges[0], l, 400)], "orange thin faint");
      drawSurface(pen, diffuse);
      if (diffuse > 0) pen.line(edges, "orange bold");
      pen.angle(ORIGIN, 0.35, 90, 90 - light, "grey", "θ");
      pen.line([l, [0, l[1]]], "grey thin dashed");
      pen.arrow(ORIGIN, l, "orange bold", "l");
      tools.knob(pen, "light", "The direction to the light", "orange", {
        range: [-110, 110],
        step: 5,
        place: fromNormal,
      });
    }
    return {
      picture: <Diagram label="A beam of light spreads over a surface" extent={[-1.3, -0.45, 1.3, 1.3]} draw={draw} />,
      says: tex`$\blue{n} \cdot \orange{l} = \cos ${num(Math.abs(light))}^\circ = ${num(dot(NORMAL, l))}$

        ${diffuse > 1e-9 ? `The [orange|beam] is spread over ${num(1 / diffuse)} times its own width, so the patch gets ${Math.round(100 * diffuse)}% of the light.` : "The light is behind the surface, so the patch gets none. That is why the formula has a max."}`,
    };
  },
});

export const specular = figure({
  start: { light: -50, eye: 25, shininess: 20 },
  view({ light, eye, shininess }, tools) {
    const [l, v] = [light, eye].map(fromNormal);
    const h = normalize(plus(l, v));
    const { specular } = termsOf(l, v, shininess);
    function draw(pen: LivePen): void {
      drawSurface(pen, specular);
      const lobe = evenSteps(-90, 90, 180)
        .map(fromNormal)
        .map((way) => scaled(way, termsOf(l, way, shininess).specular));
      pen.shape([ORIGIN, ...lobe], "pink thin");
      pen.arrow(ORIGIN, h, "green", "h");
      pen.arrow(ORIGIN, l, "orange bold", "l");
      pen.arrow(ORIGIN, v, "purple bold", "v");
      pen.dot(scaled(v, specular), "pink");
      tools.knob(pen, "light", "The direction to the light", "orange", {
        range: [-85, 85],
        step: 5,
        place: fromNormal,
      });
      tools.knob(pen, "eye", "The direction to the eye", "purple", { range: [-85, 85], step: 5, place: fromNormal });
    }
    return {
      picture: (
        <Diagram
          label="The halfway vector, and the highlight in each direction"
          extent={[-1.3, -0.3, 1.3, 1.3]}
          draw={draw}
        />
      ),
      controls: [tools.dial("shininess", "Shininess", [1, 200], 1)],
      says: tex`$(\blue{n} \cdot \green{h})^{${num(shininess)}} = ${num(dot(NORMAL, h), 4)}^{${num(shininess)}} = \pink{${num(specular)}}$

        The [pink|lobe] shows the highlight for every place of the eye. Drag $\purple{v}$ until $\green{h}$ meets $\blue{n}$.`,
    };
  },
});

async function ball(shading: Shading, segments: number, light: number): Promise<Scene> {
  const material = createMaterial({ shading, color: [0.7, 0.12, 0.03, 1], specular: [0.8, 0.8, 0.8], shininess: 60 });
  const [x, z] = fromNormal(light);
  return createScene({
    objects: [{ mesh: await createShape("sphere", { segments }), matrix: identityMatrix(), material }],
    camera: {
      eye: [0, 1.4, 5],
      target: [0, 0, 0],
      up: [0, 1, 0],
      projection: { type: "perspective", fovY: 26, near: 1, far: 10 },
    },
    ambient: [0.08, 0.08, 0.08],
    lights: [{ type: "directional", direction: [-x, -0.7, -z], color: [1, 1, 1] }],
  });
}

export const shadings = figure({
  start: { segments: 14, light: -40 },
  refuses: ({ segments }) =>
    !(Number.isInteger(segments) && segments >= 3 && segments <= 200) && "The ball takes 3 to 200 segments.",
  view({ segments, light }, tools) {
    const shot = (shading: Shading) =>
      ({ width: 440, height: 400, samples: 4, scene: () => ball(shading, segments, light) }) as const;
    return {
      picture: <Rendered shots={{ Flat: shot("flat"), Gouraud: shot("gouraud"), Phong: shot("phong") }} />,
      wide: true,
      controls: [tools.dial("light", "Light", [-90, 90], 2, "°"), tools.dial("segments", "Segments", [6, 64], 2)],
      says: "Move the light slowly. Gouraud’s highlight jumps from corner to corner, and fades between them. All three have the same outline.",
    };
  },
});

export const srgb = figure({
  start: { light: 0.5 },
  refuses: ({ light }) => !(light >= 0 && light <= 1) && "The light must be from 0 to 1.",
  view({ light }, tools) {
    const at = (level: number): number[] => [level, byteOf(level)];
    const naive = Math.round(255 * light);
    function draw(pen: LivePen): void {
      graphAxes(
        pen,
        { name: "linear light", ticks: evenSteps(0, 1, 4) },
        { name: "byte", ticks: [0, 64, 128, 192, 255] },
      );
      pen.line([ORIGIN, [1, 255]], "red thin dashed");
      pen.line(
        evenSteps(0, 255, 51).map((byte) => [lightOf(byte), byte]),
        "green bold",
      );
      pen.line([[light, 0], at(light), [0, byteOf(light)]], "grey thin dashed");
      pen.dot([light, naive], "red");
      for (const [left, ink, shown, name] of [
        [0.62, "green", light, "encoded"],
        [0.8, "red", lightOf(naive), "raw"],
      ] as const) {
        pen.box([left, 38, left + 0.17, 100], ink, cssOf(shown));
        pen.text([left + 0.085, 38], name, ink, [0, 12]);
      }
      tools.knob(pen, "light", "The light", "green", { range: [0, 1], step: 0.01, place: at });
    }
    return {
      picture: <Diagram label="The byte for each amount of light" extent={[0, 0, 1, 255]} graph draw={draw} />,
      says: tex`The light $${num(light)}$ is stored as the byte [green|${byteOf(light)}].

        Multiplying by 255 would give [red|${naive}], which a screen shows as only $${num(lightOf(naive))}$.`,
    };
  },
});
