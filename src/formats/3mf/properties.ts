// What triangles can be given: base materials, colours, texture coordinates, and mixtures and layers of those.
import type { Texture, Wrap } from "../../scene/types.ts";
import type { InputFile } from "../input/file.ts";
import { NEUTRAL } from "../model/materials.ts";
import { quote } from "../model/reader.ts";
import { attribute, type XmlElement, type XmlFail, type XmlVisitor } from "../parsing/xml.ts";
import { guess3mf } from "./guesses.ts";
import type { Package } from "./package.ts";
import { toColor, toIndex, toNumber, toNumbers } from "./values.ts";

export interface TextureSource extends Pick<Texture, "filter" | "wrap" | "wrapV"> {
  path: string;
  from: InputFile;
}

/** What one corner of a triangle looks like. */
export interface Look {
  /** Linear RGBA. Under a texture, it shows where that is clear. */
  color?: number[];
  /** Set for a base material, which a whole triangle has. */
  material?: string;
  texture?: TextureSource;
  uv?: [number, number];
  /** The texture multiplies `color`, and does not cover it. */
  multiplies?: boolean;
}

const WRAPS = new Map<string | undefined, Wrap>([
  ["mirror", "mirror"],
  ["clamp", "clamp"],
  ["none", "clamp"],
]);

/** The upper of two layers on the lower. */
function layered(lower: Look, upper: Look, multiplies: boolean): Look {
  if (upper.texture) return { ...upper, color: lower.color, multiplies };
  const [under, over] = [lower.color ?? [1, 1, 1, 1], upper.color ?? [1, 1, 1, 0]];
  const rgb = [0, 1, 2].map((k) => (multiplies ? under[k] * over[k] : under[k] + (over[k] - under[k]) * over[3]));
  if (!lower.texture) return { color: [...rgb, 1] };
  return multiplies || over[3] < 0.5
    ? { ...lower, ...(multiplies && { color: [...rgb, 1], multiplies }) }
    : { color: [...rgb, 1] };
}

export class Properties {
  private readonly groups = new Map<number, Look[]>();
  private readonly textures = new Map<number, TextureSource>();
  private readonly file: InputFile;
  private readonly source: Package;
  private readonly count: () => void;

  constructor(file: InputFile, source: Package, count: () => void) {
    this.file = file;
    this.source = source;
    this.count = count;
  }

  find(group: number, index: number): Look | undefined {
    const look = this.groups.get(group)?.[index];
    if (!look) this.source.context.warn(`a property of group ${group} is not defined, and is left out`);
    return look;
  }

  /** Takes a resource, and gives what visits its entries. Those that it refers to come before it in a file. */
  add(resource: XmlElement, fail: XmlFail): XmlVisitor | undefined {
    const id = (): number => toIndex(attribute(resource, "id"), "id", fail);
    if (resource.local === "texture2d") this.textures.set(id(), this.readTexture(resource));
    if (resource.local.endsWith("displayproperties"))
      this.source.context.warn("display properties, such as metal and gloss, are left out");
    const read = this.entryReader(resource, fail);
    if (!read) return undefined;
    const looks: Look[] = [];
    // Its own entries must not refer to it, so it is still empty for them.
    this.groups.set(id(), looks);
    return (entry) => {
      if (entry.uri !== resource.uri) return undefined;
      this.count();
      looks.push(read(entry));
    };
  }

  private readTexture(element: XmlElement): TextureSource {
    const [wrap, wrapV] = ["tilestyleu", "tilestylev"].map((name) => WRAPS.get(attribute(element, name)) ?? "repeat");
    const filter = attribute(element, "filter") === "nearest" ? "nearest" : "trilinear";
    return { path: attribute(element, "path") ?? "", from: this.file, filter, wrap, wrapV };
  }

  private readColor(written: string | undefined): number[] {
    const color = toColor(written);
    if (!color) this.source.context.warn(`${quote(written ?? "")} is not a colour such as #RRGGBB, and is left out`);
    return color ?? [...NEUTRAL, 1];
  }

  private entryReader(group: XmlElement, fail: XmlFail): ((entry: XmlElement) => Look) | undefined {
    const { context } = this.source;
    const list = (element: XmlElement, name: string): number[] =>
      toNumbers(attribute(element, name), name, fail, context).slice(0, 64);
    switch (group.local) {
      case "basematerials":
        return (base) => {
          const color = this.readColor(attribute(base, "displaycolor"));
          if (guess3mf("zero-alpha", color[3], context)) color[3] = 1;
          return { color, material: attribute(base, "name")?.slice(0, 256) ?? "" };
        };
      case "colorgroup":
        return (entry) => ({ color: this.readColor(attribute(entry, "color")) });
      case "texture2dgroup": {
        const texture = this.textures.get(toIndex(attribute(group, "texid"), "texid", fail));
        if (!texture) context.warn("a texture is not defined, and is left out");
        const read = (entry: XmlElement, name: string): number => toNumber(attribute(entry, name), name, fail, context);
        return (entry) => ({ texture, uv: [read(entry, "u"), read(entry, "v")] });
      }
      case "compositematerials": {
        const bases = list(group, "matindices").map(
          (index) => this.find(list(group, "matid")[0], index)?.color ?? [...NEUTRAL, 1],
        );
        return (entry) => {
          const values = list(entry, "values");
          const given = bases.map((_, k) => (values[k] > 0 ? Math.min(values[k], 1) : 0));
          const shares = given.some(Boolean) ? given : given.fill(1);
          const total = shares.reduce((sum, share) => sum + share, 0) || 1;
          const color = [0, 1, 2, 3].map((k) =>
            bases.reduce((sum, base, at) => sum + (base[k] * shares[at]) / total, 0),
          );
          return { color, material: "" };
        };
      }
      case "multiproperties": {
        const [groups, methods] = [list(group, "pids"), attribute(group, "blendmethods")?.trim().split(/\s+/) ?? []];
        return (entry) => {
          const indices = list(entry, "pindices");
          const [first = {}, ...others] = groups.map((id, layer) => this.find(id, indices[layer] ?? 0) ?? {});
          if ([first, ...others].filter(({ texture }) => texture).length > 1)
            context.warn("of textures in layers, only the top one is drawn");
          return others.reduce((lower, upper, layer) => layered(lower, upper, methods[layer] === "multiply"), first);
        };
      }
    }
  }
}
