// A <mesh>: its vertices, its triangles with their properties, and the beams of a lattice.
import { checkLimit } from "../../limits.ts";
import { NONE } from "../geometry/elements.ts";
import type { ReadContext } from "../model/reader.ts";
import { DoubleList, IntList } from "../parsing/list.ts";
import { attribute, type XmlElement, type XmlFail, type XmlVisitor } from "../parsing/xml.ts";
import { paintedFilament } from "./slicers.ts";
import { toIndex, toNumber } from "./values.ts";

export class Geometry {
  readonly positions = new DoubleList();
  readonly corners = new IntList();
  /** For each triangle: its group of properties, and an index in that for each corner. `NONE` leaves it to the object. */
  readonly properties = new IntList();
  /** For each triangle: the filament that a slicer has painted it with, from 1, or else 0. */
  readonly filaments = new IntList();
  readonly beams = new IntList();
  /** A slicer has painted within triangles, which is shown only triangle by triangle. */
  hasFinePaint = false;
  private readonly context: ReadContext;
  private readonly count: () => void;

  /** `count` is called for each vertex, triangle and beam, and throws when there are too many. */
  constructor(context: ReadContext, count: () => void) {
    this.context = context;
    this.count = count;
  }

  /** Visits what a <mesh> holds. */
  readonly visit: XmlVisitor = (element, fail) => {
    const { local, uri } = element;
    if (local === "vertex") this.addVertex(element, fail);
    else if (local === "triangle") this.addTriangle(element, fail);
    else if (local === "beam") this.addEnds(this.beams, element, ["v1", "v2"], fail);
    else if (["vertices", "triangles", "beams"].includes(local)) return this.visit;
    else if (local === "beamlattice" && uri.includes("beamlattice")) {
      this.context.warn("the beams of a lattice are drawn as lines, without their thickness");
      return this.visit;
    }
  };

  private addVertex(element: XmlElement, fail: XmlFail): void {
    this.count();
    for (const axis of "xyz") this.positions.push(toNumber(attribute(element, axis), axis, fail, this.context));
  }

  private addEnds(list: IntList, element: XmlElement, names: string[], fail: XmlFail): void {
    this.count();
    const vertices = this.positions.length / 3;
    for (const name of names) {
      const index = toIndex(attribute(element, name), name, fail);
      list.push(index < vertices ? index : fail(`index ${index} is out of range: the mesh has ${vertices} vertices`));
    }
  }

  private addTriangle(element: XmlElement, fail: XmlFail): void {
    this.addEnds(this.corners, element, ["v1", "v2", "v3"], fail);
    const { pid, p1, p2, p3, paint_color, "slic3rpe:mmu_segmentation": segmentation } = element.attributes;
    const first = toIndex(p1?.value, "p1", fail, NONE);
    this.properties.push(toIndex(pid?.value, "pid", fail, NONE));
    this.properties.push(first);
    this.properties.push(toIndex(p2?.value, "p2", fail, first));
    this.properties.push(toIndex(p3?.value, "p3", fail, first));
    const paint = (paint_color ?? segmentation)?.value;
    this.filaments.push(paint ? paintedFilament(paint) : 0);
    this.hasFinePaint ||= paint !== undefined && paint.length > 2;
  }
}

/** Counts over all of a package's meshes, built or not. A triangle can take three vertices of its own. */
export function elementCounter({ limits, file }: ReadContext): () => void {
  let elements = 0;
  return () => {
    if (++elements > 4 * limits.primitives) checkLimit(limits, "primitives", Math.ceil(elements / 4), file);
  };
}
