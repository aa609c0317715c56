// A 3MF file is a zip of parts that name each other by path. Nothing outside the zip is ever read.
import { ScanlightError } from "../../errors.ts";
import { checkLimit } from "../../limits.ts";
import { decodeEscapes, type InputFile } from "../input/file.ts";
import { linkEntries } from "../input/memory.ts";
import { listZip } from "../input/zip.ts";
import { printable, type ReadContext } from "../model/reader.ts";
import { attribute, parseXml, type XmlVisitor } from "../parsing/xml.ts";

export class Package {
  readonly context: ReadContext;
  private readonly files: InputFile[];

  constructor(bytes: Uint8Array, context: ReadContext) {
    this.context = context;
    this.files = linkEntries(listZip(bytes, context));
  }

  /** A path starts at the top of the package, or else at the part that names it. */
  async find(path: string, from = this.files[0]): Promise<InputFile | undefined> {
    for (const spelling of new Set([path, decodeEscapes(path)].map((each) => each.replaceAll("\\", "/")))) {
      const file = (await from?.folder.find(`/${spelling}`)) ?? (await from?.folder.find(spelling));
      if (file) return file;
    }
  }

  place(file: InputFile): string {
    return `${this.context.file}, ${printable(file.name, 120)}`;
  }

  read(file: InputFile): Promise<Uint8Array> {
    const { context } = this;
    return file.read({
      checkSize: (size) => checkLimit(context.limits, "fileBytes", size, this.place(file)),
      progress: () => context.progress(0),
    });
  }

  async parse(file: InputFile, root: XmlVisitor): Promise<void> {
    await parseXml(await this.read(file), this.place(file), root, this.context);
  }

  /** The model that the package's relationships start from, or else the likeliest. */
  async rootModel(): Promise<InputFile> {
    const relationships = await this.find("_rels/.rels");
    let target: string | undefined;
    const visit: XmlVisitor = (element) => {
      if (attribute(element, "Type")?.endsWith("/3dmodel")) target ??= attribute(element, "Target");
      return visit;
    };
    if (relationships) await this.parse(relationships, visit);
    const named = target === undefined ? undefined : await this.find(target);
    const models = this.files.filter(({ name }) => /\.model$/i.test(name));
    const root = named ?? models.find(({ name }) => /(^|\/)3dmodel\.model$/i.test(name)) ?? models[0];
    if (!root) throw new ScanlightError(`${this.context.file}: the package holds no 3D model`);
    if (!named) this.context.warn(`the package does not lead to its model, so ${printable(root.name)} is opened`);
    return root;
  }
}
