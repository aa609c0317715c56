// OpenCascade, as occt-import-js offers it. It is LGPL and 7 MB, so it is an optional peer and never bundled.

export interface OcctNode {
  name: string;
  meshes: number[];
  children: OcctNode[];
}

/** Colours are linear RGB. Lengths are millimetres, with every placement applied. */
export interface OcctMesh {
  name: string;
  color?: number[];
  /** Stretches of triangles. */
  brep_faces: { first: number; last: number; color: number[] | null }[];
  attributes: { position: { array: ArrayLike<number> }; normal?: { array: ArrayLike<number> } };
  index: { array: ArrayLike<number> };
}

export type StepOutcome =
  | { status: "read"; root: OcctNode; meshes: OcctMesh[]; complaints: string[] }
  | { status: "damaged"; complaints: string[] }
  /** `advice` says how to get the library. */
  | { status: "missing"; advice: string }
  | { status: "too-large"; bytes: number };

export interface StepJob {
  bytes: Uint8Array;
  mostMemory: number;
}

export type StartOcct = (settings: { print(line: string): void; printErr(line: string): void }) => Promise<{
  ReadStepFile(bytes: Uint8Array, parameters: object): { success: boolean; root: OcctNode; meshes: OcctMesh[] };
}>;

/** Triangles stay within 1/2000 of a part's size from its surface, and turn by at most 17 degrees. */
const FINENESS = { linearDeflectionType: "bounding_box_ratio", linearDeflection: 0.0005, angularDeflection: 0.3 };

/** Each file gets an instance of its own, whose file system is empty, so it can read nothing else. */
export async function runOcct(start: StartOcct, bytes: Uint8Array): Promise<StepOutcome> {
  const complaints: string[] = [];
  function print(line: string): void {
    if (line.includes("ERR") && complaints.length < 5) complaints.push(line);
  }
  const occt = await start({ print, printErr: print });
  try {
    const { success, root, meshes } = occt.ReadStepFile(bytes, FINENESS);
    return success ? { status: "read", root, meshes, complaints } : { status: "damaged", complaints };
  } catch {
    return { status: "damaged", complaints };
  }
}
