// The statements of an OBJ file, gathered into flat lists.
import { checkLimit } from "../../limits.ts";
import type { Mesh } from "../../scene/types.ts";
import { FLAT, NONE, SMOOTH_UNLESS_CREASED } from "../geometry/elements.ts";
import { PARSING_SHARE } from "../geometry/objects.ts";
import type { Workbench } from "../geometry/workbench.ts";
import { quote, type ReadContext } from "../model/reader.ts";
import { DoubleList, IntList } from "../parsing/list.ts";
import { Scanner } from "../parsing/scanner.ts";
import { withoutComment } from "./names.ts";
import { PlainLines } from "./plain-lines.ts";

const SLASH = 47;
const [MOST_PARTS_BY_GROUP, MOST_SECTIONS] = [1000, 64];
const FEWEST_CORNERS = { triangles: 3, lines: 2, points: 1 };
/** Statements that change nothing in a picture, and those that only describe a free-form curve or surface. */
const PASSED_OVER = new Set(
  `vp mg lod bevel c_interp d_interp maplib usemap shadow_obj trace_obj ctech stech
   cstype deg bmat step parm trim hole scrv sp end con curv2`.split(/\s+/),
);

/** One of the three things that a corner can name: v, vt or vn. */
class Channel {
  readonly values = new DoubleList();
  /** For each corner, from 0. */
  readonly indices = new IntList();
  readonly keyword: string;
  readonly size: number;
  /** A corner may name what comes later in the file, so the highest index is checked at the end. */
  highest = 0;
  highestLine = 0;

  constructor(keyword: string, size: number) {
    this.keyword = keyword;
    this.size = size;
  }

  get count(): number {
    return this.values.length / this.size;
  }
}

export interface MaterialUse {
  /** As written after usemtl. */
  name: string;
  /** In `libraries`. */
  section: number;
}

export interface ObjPart {
  object?: string;
  group: string;
  mode: Mesh["mode"];
  material?: MaterialUse;
}

export class ObjParser {
  readonly positions = new Channel("v", 3);
  readonly uvs = new Channel("vt", 2);
  readonly normals = new Channel("vn", 3);
  /** A vertex number followed by red, green and blue, for each vertex that has a colour. */
  readonly colors = new DoubleList();
  readonly starts = new IntList();
  readonly partIndices = new IntList();
  readonly smoothing = new IntList();
  readonly parts: ObjPart[] = [];
  /** As written after mtllib. One that follows faces starts a new section, as where files have been joined. */
  readonly libraries = [new Set<string>()];
  private readonly uses = new Map<string, MaterialUse>();

  private readonly scanner: Scanner;
  private readonly context: ReadContext;
  private readonly partsByKey = new Map<string, number>();
  private readonly numbersOfNames = new Map<string | undefined, number>();
  private readonly warned = new Set<string>();
  private currentParts: Partial<Record<Mesh["mode"], number>> = {};
  private objectName?: string;
  private groupName = "";
  private material?: MaterialUse;
  private sectionHasMaterials = false;
  private group = SMOOTH_UNLESS_CREASED;

  constructor(bytes: Uint8Array, context: ReadContext) {
    this.scanner = new Scanner(bytes, context);
    this.context = context;
  }

  async parse(bench: Workbench): Promise<void> {
    const { scanner, positions, uvs, normals } = this;
    const values = [positions.values, uvs.values, normals.values, this.colors];
    const plain = new PlainLines(
      scanner,
      [...values, positions.indices, uvs.indices, normals.indices, this.starts],
      bench,
    );
    while (this.readStatements(plain)) {
      this.checkCounts();
      await scanner.report(PARSING_SHARE);
    }
    this.starts.push(positions.indices.length);
    scanner.checkCommas();
    for (const channel of [positions, uvs, normals]) {
      const { keyword, highest, highestLine, count } = channel;
      if (highest <= count) continue;
      const problem = `index ${highest} is out of range: the file has ${count} "${keyword}" lines`;
      // Some programs write all three indices whatever they export.
      if (count > 0 || channel === positions) scanner.fail(problem, highestLine);
      this.context.warn(`line ${highestLine}: ${problem}, so these indices are ignored`);
    }
  }

  private checkCounts(): void {
    const { limits, file } = this.context;
    // At most three vertices or corners go to a primitive.
    const corners = Math.max(this.positions.count, this.positions.indices.length);
    checkLimit(limits, "primitives", Math.floor(corners / 3), `${file}, line ${this.scanner.line}`);
    checkLimit(limits, "objects", this.parts.length, `${file}, line ${this.scanner.line}`);
  }

  /** Reads until the end, or until it is time to report, and tells whether there is more. */
  private readStatements(plain: PlainLines): boolean {
    const { scanner } = this;
    while (scanner.hasWordAhead()) {
      if (scanner.reportIsDue) return true;
      if (plain.read()) this.placeElements("triangles");
      else this.readStatement();
    }
    return false;
  }

  private readStatement(): void {
    const { scanner } = this;
    if (scanner.accept("v")) this.readVertex();
    else if (scanner.accept("f")) this.readElement("triangles");
    else if (scanner.accept("vn")) for (let axis = 0; axis < 3; axis++) this.normals.values.push(scanner.number());
    else if (scanner.accept("vt")) {
      this.uvs.values.push(scanner.number());
      this.uvs.values.push(scanner.hasWord() ? scanner.number() : 0);
    } else this.readOther(scanner.word());
    scanner.nextLine();
  }

  private readVertex(): void {
    const { scanner, positions, colors } = this;
    for (let axis = 0; axis < 3; axis++) positions.values.push(scanner.number());
    const start = colors.length;
    if (!scanner.hasWord()) return;
    colors.push(positions.count - 1);
    while (scanner.hasWord() && colors.length < start + 5) colors.push(scanner.number());
    // One more number is a weight, which only curves use. Three are a colour, and a fourth is its alpha.
    const extra = colors.length - start - 1;
    if (extra === 2) scanner.fail("a vertex has 5 numbers; expected x y z, and then perhaps a weight or r g b");
    colors.length = extra >= 3 ? start + 4 : start;
  }

  private readIndex(channel: Channel): number {
    const { scanner } = this;
    const index = scanner.integer();
    if (index > 0) {
      if (index > channel.highest) {
        channel.highest = index;
        channel.highestLine = scanner.line;
      }
      return index - 1;
    }
    if (index < 0) {
      if (channel.count + index >= 0) return channel.count + index;
      scanner.fail(`index ${index} is out of range: only ${channel.count} "${channel.keyword}" lines come before it`);
    }
    if (channel !== this.positions) return NONE;
    return index === 0 ? scanner.fail("index 0 is out of range: OBJ counts from 1") : scanner.expected("an index");
  }

  private readOptionalIndex(channel: Channel): number {
    if (this.scanner.bytes[this.scanner.at] !== SLASH) return NONE;
    this.scanner.at++;
    return this.readIndex(channel);
  }

  private readElement(mode: Mesh["mode"]): void {
    const { scanner, positions, uvs, normals } = this;
    const start = positions.indices.length;
    while (scanner.hasWord()) {
      const word = scanner.at;
      // One line can be as long as the file.
      if ((positions.indices.length & 0xffff) === 0xffff) this.checkCounts();
      positions.indices.push(this.readIndex(positions));
      uvs.indices.push(this.readOptionalIndex(uvs));
      normals.indices.push(this.readOptionalIndex(normals));
      if (scanner.endsNumber(scanner.at)) continue;
      scanner.at = word;
      scanner.expected("a corner such as 1, 1/2, 1//3 or 1/2/3");
    }
    if (positions.indices.length - start < FEWEST_CORNERS[mode]) {
      this.warnOnce("skipped a face or line that has too few corners");
      positions.indices.length = uvs.indices.length = normals.indices.length = start;
      return;
    }
    this.starts.push(start);
    this.placeElements(mode);
  }

  /** Puts the elements that have just been read in the current part and smoothing group. */
  private placeElements(mode: Mesh["mode"]): void {
    const { length } = this.starts;
    if (length === this.partIndices.length) return;
    this.currentParts[mode] ??= this.findPart(mode);
    this.partIndices.fillTo(length, this.currentParts[mode]);
    this.smoothing.fillTo(length, this.group);
  }

  private findPart(mode: Mesh["mode"]): number {
    const { objectName: object, groupName: group, material } = this;
    // Some files have a group for every face, and as objects they would be slow to draw.
    const groupKey = this.parts.length < MOST_PARTS_BY_GROUP ? this.numberOf(group) : 0;
    const key = `${mode} ${this.numberOf(object)} ${groupKey} ${material?.section} ${this.numberOf(material?.name)}`;
    const index = this.partsByKey.get(key) ?? this.parts.length;
    this.partsByKey.set(key, index);
    this.parts[index] ??= { object, group: groupKey ? group : "", mode, material };
    return index;
  }

  private addLibrary(line: string): void {
    const { libraries } = this;
    if (this.sectionHasMaterials && libraries.length < MOST_SECTIONS) libraries.push(new Set());
    libraries[libraries.length - 1].add(line);
    this.sectionHasMaterials = false;
  }

  private useMaterial(name: string): void {
    const section = this.libraries.length - 1;
    this.material = this.uses.get(`${section} ${name}`) ?? { name, section };
    this.uses.set(`${section} ${name}`, this.material);
    this.sectionHasMaterials = true;
  }

  /** A small number above 0 that stands for a name. */
  private numberOf(name: string | undefined): number {
    const number = this.numbersOfNames.get(name) ?? this.numbersOfNames.size + 1;
    this.numbersOfNames.set(name, number);
    return number;
  }

  private readOther(word: string): void {
    const { scanner } = this;
    const keyword = word.toLowerCase();
    if (keyword === "l") this.readElement("lines");
    else if (keyword === "p") this.readElement("points");
    else if (keyword === "fo") this.readElement("triangles");
    else if (keyword === "mtllib") this.addLibrary(scanner.rest());
    else if (keyword === "s") {
      const name = scanner.word().toLowerCase();
      this.group = ["off", "0", "null", ""].includes(name) ? FLAT : this.numberOf(name);
    } else if (keyword === "o" || keyword === "g" || keyword === "usemtl") {
      if (keyword === "o") [this.objectName, this.groupName] = [withoutComment(scanner.rest()), ""];
      else if (keyword === "g") this.groupName = withoutComment(scanner.rest());
      else this.useMaterial(scanner.rest());
      this.currentParts = {};
    } else {
      if (keyword === "curv" || keyword === "surf") this.warnOnce("free-form curves and surfaces are not drawn");
      // Passing over a vertex would shift every later index.
      else if (/^(v[tn]?|f)[-+,;.\d]/.test(keyword))
        scanner.fail(`expected blanks between the parts of ${quote(word)}`);
      else if (!PASSED_OVER.has(keyword)) this.warnOnce(`ignored the unknown statement ${quote(word)}`);
      scanner.rest();
    }
  }

  private warnOnce(problem: string): void {
    if (this.warned.has(problem) || this.warned.size >= 10) return;
    this.warned.add(problem);
    this.scanner.warn(problem);
  }
}
