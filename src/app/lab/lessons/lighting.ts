import { dot, normalize, reflect } from "../../../shading/vector.ts";
import { PixelControl } from "../controls/toolControls.tsx";
import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { byteOf, lightOf } from "../figures/color.ts";
import { plus } from "../figures/flat.ts";
import { diffuse, fromNormal, shadings, specular, srgb, termsOf } from "../figures/lighting.tsx";
import { ChosenShading } from "../panels/ShadingCard.tsx";
import { num, tex, vec } from "../parts/tex.ts";

const UP = [0, 1, 0] as const;

const matte = exercise({
  id: "find-diffuse",
  title: "How bright is the floor?",
  numbers: (random) => ({
    travel: random.pick([
      [3, -4, 0],
      [4, -3, 0],
      [1, -2, 2],
      [2, -1, 2],
      [2, -6, 3],
    ]),
    color: random.pick([0.5, 0.6, 0.9]),
  }),
  refuses: ({ travel }) => !travel.some(Boolean) && "The light needs a direction.",
  pose({ travel, color }) {
    const l = normalize(travel.map((part) => -part));
    const { diffuse: cosine } = termsOf(l, UP, 1);
    return {
      question: tex`A floor has the normal $${vec(UP)}$ and the grey $c = ${num(color)}$. Light of strength 1 **travels** along $${vec(travel)}$. What is the diffuse term?`,
      form: { kind: "numbers", names: [tex`\text{light}`] },
      answer: [color * cosine],
      mistakes: [
        [[-color * travel[1]], "**Not a unit vector.** Divide $l$ by its length first."],
        [[0], "**The wrong way.** $l$ points towards the light, against its travel."],
        [[-color * cosine], "**The wrong way.** $l$ points towards the light, against its travel."],
        [[cosine], tex`**The colour is missing.** That is $n \cdot l$. The floor gives back only its share of it.`],
      ],
      hint: "Turn the direction round, and make it a unit vector.",
      solution: tex`$l = ${vec(l)}$, so $n \cdot l = ${num(l[1])}$. Times $c$, and no less than 0, that is $${num(color * cosine)}$.`,
      see: [diffuse, { light: -Math.round((Math.acos(l[1]) * 180) / Math.PI) }],
    };
  },
});

const shiny = exercise({
  id: "find-highlight",
  title: "How strong is the highlight?",
  numbers: (random) => ({
    light: -random.pick([50, 60, 70]),
    eye: random.pick([10, 20, 30]),
    shininess: random.pick([4, 8, 10]),
  }),
  refuses: ({ light, eye }) =>
    Math.max(Math.abs(light), Math.abs(eye)) >= 90 && "The light and the eye must be above the surface.",
  pose({ light, eye, shininess }) {
    const [l, v] = [light, eye].map(fromNormal);
    const cosine = dot(UP, normalize(plus(l, v)));
    const side = (angle: number): string => tex`$${num(Math.abs(angle))}^\circ$ to the ${angle < 0 ? "left" : "right"}`;
    return {
      question: tex`The light is ${side(light)} of the normal, and the eye ${side(eye)}, all in one plane. What is $(n \cdot h)^p$ for $p = ${num(shininess)}$?`,
      form: { kind: "numbers", names: [tex`\text{highlight}`] },
      answer: [termsOf(l, v, shininess).specular],
      mistakes: [
        [
          [Math.max(dot(reflect(l, UP), v), 0) ** shininess],
          tex`**That is Phong’s own** $(r \cdot v)^p$, with the mirrored ray. Blinn’s $h$ is off by only half that angle.`,
        ],
        [[cosine], tex`**The power is missing.** That is $n \cdot h$.`],
      ],
      hint: "$h$ lies halfway between the two, so its angle is their mean, with left as negative.",
      solution: tex`$h$ is ${side((light + eye) / 2)}, so $n \cdot h = ${num(cosine, 4)}$. To the power ${num(shininess)}, that is $${num(termsOf(l, v, shininess).specular)}$.`,
      see: [specular, { light, eye, shininess }],
    };
  },
});

const twoLamps = exercise({
  id: "add-lamps",
  title: "Two lamps",
  numbers: (random) => ({ byte: 10 * random.whole(7, 12) }),
  refuses: ({ byte }) =>
    !(Number.isInteger(byte) && byte > 0 && byte <= 180) && "The byte must be a whole number from 1 to 180.",
  pose({ byte }) {
    const light = lightOf(byte);
    return {
      question: `Under one lamp, a pixel has the byte ${byte}. A second, equal lamp is put in the same place. What is the byte now?`,
      form: { kind: "numbers", names: [tex`\text{byte}`] },
      answer: [byteOf(2 * light)],
      tolerance: 3.5,
      mistakes: [[[2 * byte], "**Bytes do not add.** Light does. Decode, double, and encode again."]],
      hint: tex`Near enough, light $= (\text{byte} / 255)^{2.2}$.`,
      solution: tex`The byte ${byte} is the light $${num(light, 4)}$. Twice that is $${num(2 * light, 4)}$, which is stored as ${byteOf(2 * light)}.`,
      see: [srgb, { light: 2 * light }],
    };
  },
});

export const lighting: Lesson = {
  name: "Lighting",
  title: "Lighting",
  lead: "We know which surface each pixel shows. How bright is it? That depends on three directions: the way it faces, the way to the light, and the way to the eye. All are unit vectors.",
  steps: [
    {
      id: "diffuse",
      title: "A matte surface",
      text: tex`A [orange|beam] that arrives at a slant is spread over more surface, so each bit gets less. The share is the cosine of the angle between the [blue|normal] $\blue{n}$ and the [orange|direction to the light] $\orange{l}$.
        A matte surface of the colour $c$ scatters that evenly, so the eye does not come into it. This is Lambert’s law:

        $$\text{diffuse} = c \cdot \max(\blue{n} \cdot \orange{l},\, 0)$$`,
      figure: diffuse,
    },
    {
      id: "specular",
      title: "A highlight",
      text: tex`A mirror sends the light to the [purple|eye] only if its [blue|normal] lies exactly [green|halfway] between $\orange{l}$ and $\purple{v}$. A glossy surface is a rough mirror, so it is bright wherever $\blue{n}$ is
        **close** to that halfway vector. A power $p$, the shininess, says how close. This is Blinn and Phong’s model, with the highlight’s colour $s$:

        $$\green{h} = \frac{\orange{l} + \purple{v}}{|\orange{l} + \purple{v}|} \qquad \pink{\text{specular}} = s \cdot \max(\blue{n} \cdot \green{h},\, 0)^p$$`,
      figure: specular,
      after:
        "Each light adds both terms, times its own colour. A little **ambient** light, the same everywhere, stands in for all that bounces round the room.",
    },
    {
      id: "shadings",
      title: "Once a face, a corner or a pixel",
      text: "The formula is the same in all three pictures. **Flat** shading works it out once for each triangle. **Gouraud** shading works it out at the corners, and mixes the colours. **Phong** shading mixes the normals, and works it out at every pixel.",
      figure: shadings,
    },
    {
      id: "srgb",
      title: "Light is linear, and bytes are not",
      text: tex`All of this adds and multiplies amounts of light. But the eye tells dark shades apart better than bright ones, so pictures spend more of their 256 bytes on the dark, by the [green|sRGB curve]. It is close to

        $$\green{\text{byte}} = 255 \cdot \text{light}^{1 / 2.2}$$

        So decode textures as they are read, do all sums in linear light, and encode once, at the end. A renderer that [red|skips this] looks too dark, with harsh shadows.`,
      figure: srgb,
    },
  ],
  bench: {
    title: "Explain a pixel’s colour",
    text: "Click a highlight, and then the teapot’s dark side. Choose the Room above to see a texel come into it.",
    scene: "teapot",
    Controls: PixelControl,
    Panel: ChosenShading,
  },
  exercises: [matte, shiny, twoLamps],
  write: { lighting: "One light’s terms" },
};
