// From one mesh of a model to scene objects: one for each of its volumes, materials and textures.
import type { SceneObject } from "../../scene/types.ts";
import { type Attribute, FLAT, NONE, type Part } from "../geometry/elements.ts";
import { buildObjects } from "../geometry/objects.ts";
import type { ReadContext } from "../model/reader.ts";
import { flipUvs } from "../model/textures.ts";
import { DoubleList, IntList } from "../parsing/list.ts";
import type { Geometry } from "./geometry.ts";
import { guess3mf } from "./guesses.ts";
import type { ModelObject } from "./model.ts";
import type { Look, Properties } from "./properties.ts";
import type { ObjectSettings, Setting } from "./slicers.ts";
import type { Textures } from "./textures.ts";

/** What a slicer says of a mesh. */
export interface Slicing {
  filament?: number;
  volumes: ObjectSettings["volumes"];
  /** One look for each filament. */
  looks: (Look | undefined)[];
}

/** An attribute that holds each look's values once, however many corners have that look. */
class Shared {
  readonly indices = new IntList();
  private readonly values = new DoubleList();
  private readonly known = new Map<Look, number>();

  push(look: Look | undefined, values: number[] | undefined): void {
    if (look && values && !this.known.has(look)) {
      this.known.set(look, this.known.size);
      for (const value of values) this.values.push(value);
    }
    this.indices.push(look && values ? (this.known.get(look) as number) : NONE);
  }

  attribute(convert: (values: Float64Array) => Float32Array): Attribute | undefined {
    return this.known.size > 0 ? { values: convert(this.values.view()), indices: this.indices.view() } : undefined;
  }
}

/** A colour's alpha says how it covers a layer under it. Alone, it is opaque. */
const opaque = (values: Float64Array): Float32Array =>
  Float32Array.from(values, (value, at) => (at % 4 === 3 ? 1 : value));

export async function meshObjects(
  { property, geometry }: ModelObject & { geometry: Geometry },
  properties: Properties,
  textures: Textures,
  slicing: Slicing,
  context: ReadContext,
): Promise<SceneObject[]> {
  const [vertices, starts, partIndices] = [new IntList(), new IntList(), new IntList()];
  const [colors, uvs] = [new Shared(), new Shared()];
  const parts: Part[] = [];
  const known = new Map<Setting | undefined, Map<unknown, number>>();
  const own = geometry.properties.values;
  const isColored = property[0] !== NONE;
  const filaments = slicing.looks.length;
  let takesFilaments: boolean | undefined;

  function lookAt(triangle: number, corner: number, volume?: Setting): Look | undefined {
    const [group, index] = [own[4 * triangle], own[4 * triangle + 1 + corner]];
    if (index !== NONE && (group !== NONE || isColored))
      return properties.find(group === NONE ? property[0] : group, index);
    if (group !== NONE && group !== property[0]) return properties.find(group, 0);
    takesFilaments ??= filaments > 0 && guess3mf("filament-colors", { filaments, isColored }, context);
    if (!takesFilaments) return isColored ? properties.find(...property) : undefined;
    if (geometry.hasFinePaint && triangle === 0)
      context.warn("paint within a triangle is shown as the triangle's main colour");
    return slicing.looks[(geometry.filaments.values[triangle] || volume?.filament || slicing.filament || 1) - 1];
  }

  async function addPart(look: Look | undefined, name?: string): Promise<number> {
    const plain =
      look?.material === undefined
        ? undefined
        : {
            name: look.material,
            color: look.color,
            alpha: (look.color?.[3] ?? 1) < 1 ? ("blend" as const) : ("opaque" as const),
          };
    return (
      parts.push({ mode: "triangles", name, material: look?.texture ? await textures.materialFor(look) : plain }) - 1
    );
  }

  const volumes = slicing.volumes.toSorted((a, b) => a.first - b.first);
  const hidden = new Set(volumes.filter(({ kind }) => kind !== undefined && guess3mf("slicer-helpers", kind, context)));
  for (let triangle = 0, next = 0; 3 * triangle < geometry.corners.length; triangle++) {
    while (next < volumes.length && !(volumes[next].last >= triangle)) next++;
    const volume = volumes[next]?.first <= triangle ? volumes[next] : undefined;
    if (volume && hidden.has(volume)) continue;
    const first = lookAt(triangle, 0, volume);
    // A texture or a material holds for a whole triangle. Plain colours go to its corners.
    const isPlain = first !== undefined && !first.texture && first.material === undefined;
    const key = isPlain
      ? "colors"
      : first?.texture && !first.color
        ? first.texture
        : first?.texture
          ? `${first.texture.path} ${first.color}`
          : first;
    if (!known.has(volume)) known.set(volume, new Map());
    const inVolume = known.get(volume) as Map<unknown, number>;
    if (!inVolume.has(key)) inVolume.set(key, await addPart(first, volumes.length > 1 ? volume?.name : undefined));
    starts.push(vertices.length);
    partIndices.push(inVolume.get(key) as number);
    for (let corner = 0; corner < 3; corner++) {
      const look = corner > 0 && (isPlain || first?.texture) ? lookAt(triangle, corner, volume) : first;
      vertices.push(geometry.corners.values[3 * triangle + corner]);
      colors.push(look, isPlain ? look?.color : undefined);
      uvs.push(look, look?.uv);
    }
  }

  const beams = parts.push({ mode: "lines" }) - 1;
  for (const [at, vertex] of geometry.beams.view().entries()) {
    if (at % 2 === 0) {
      starts.push(vertices.length);
      partIndices.push(beams);
    }
    vertices.push(vertex);
    for (const shared of [colors, uvs]) shared.push(undefined, undefined);
  }
  if (starts.length === 0) return [];
  starts.push(vertices.length);
  const elements = {
    positions: geometry.positions.view(),
    vertices: vertices.view(),
    starts: starts.view(),
    parts,
    partIndices: partIndices.view(),
    // A printer makes the facets as they are.
    smoothing: new Int32Array(partIndices.length).fill(FLAT),
    colors: colors.attribute(opaque),
    uvs: uvs.attribute(flipUvs),
  };
  return buildObjects(elements, context);
}
