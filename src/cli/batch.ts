// Hears from the inputs that are being drawn, in any order, and settles them in the order of the command line. So the
// messages, and who gets a contested name, do not depend on how many run at once.
import type { Input } from "./find.ts";
import { nameOf } from "./input.ts";
import type { Notice } from "./job.ts";
import { STANDARD_OUTPUT } from "./names.ts";
import { type Draft, Outputs } from "./outputs.ts";
import { passing, print, report, standard, tell, warn } from "./terminal.ts";

/** What is known of one input. */
class Entry {
  readonly name: string;
  readonly warnings: string[] = [];
  readonly drafts: Draft[] = [];
  /** The paths of its pictures, until they are claimed. */
  paths: string[] = [];
  state: "waiting" | "drawn" | "skipped" | "failed" = "waiting";
  error: unknown;

  constructor(input: Input) {
    this.name = nameOf(input.source);
  }
}

export class Batch {
  readonly outputs = new Outputs();
  isClosed = false;
  private readonly entries: Entry[];
  private readonly isQuiet: boolean;
  private readonly listsFiles: boolean;
  /** The first entry that is not settled. Only its messages are printed as they come. */
  private turn = 0;
  /** An old file stays until every input has been read, since it may be a texture of one of them. */
  private readonly held: Entry[] = [];

  constructor(inputs: Input[], isQuiet: boolean, listsFiles: boolean) {
    this.entries = inputs.map((input) => new Entry(input));
    this.isQuiet = isQuiet;
    this.listsFiles = listsFiles;
    this.announce();
  }

  get isHolding(): boolean {
    return this.held.length > 0;
  }

  /** Throws if the input cannot go on. */
  hear(index: number, notice: Notice): void {
    const entry = this.entries[index];
    if (notice.type === "read") this.outputs.protect(notice.path);
    if (this.isClosed) return;
    if (notice.type === "warning") entry.warnings.push(notice.message);
    if (notice.type === "plan") entry.paths = notice.paths;
    if (notice.type === "picture") {
      if (notice.path === STANDARD_OUTPUT) standard("stdout").write(notice.bytes);
      else entry.drafts.push(this.outputs.draft(notice.path, notice.bytes));
    }
    if (index !== this.turn) return;
    if (notice.type === "progress" && !this.isQuiet) passing(notice.text);
    this.catchUp(entry);
  }

  end(index: number, state: Entry["state"], error?: unknown): void {
    if (this.isClosed) return;
    Object.assign(this.entries[index], { state, error });
    while (this.turn < this.entries.length && this.entries[this.turn].state !== "waiting") {
      this.settle(this.entries[this.turn++]);
      this.announce();
    }
  }

  /** For a run that is cut short: settles the inputs that were finished ahead of their turn, and hears no more. */
  close(): void {
    for (const entry of this.entries.slice(this.turn)) if (entry.state !== "waiting") this.settle(entry);
    this.isClosed = true;
  }

  publishHeld(): void {
    for (const entry of this.held.splice(0)) this.attempt(entry, () => this.publish(entry));
  }

  summarize(): void {
    const named = (state: Entry["state"]): string[] =>
      this.entries.filter((entry) => entry.state === state).map(({ name }) => name);
    const [drawn, skipped, waiting, failed] = (["drawn", "skipped", "waiting", "failed"] as const).map(named);
    if (this.isQuiet && failed.length === 0) return;
    const others = Object.entries({ "up to date": skipped, "not finished": waiting, failed })
      .filter(([, names]) => names.length > 0)
      .map(([label, names]) => `, ${names.length} ${label}`);
    tell(`${drawn.length} of ${this.entries.length} drawn${others.join("")}${failed.length > 0 ? ":" : ""}`);
    for (const name of failed) tell(`  ${name}`);
  }

  private announce(): void {
    const { entries, turn } = this;
    if (this.isQuiet || entries.length === 1 || turn === entries.length) return;
    tell(`[${turn + 1}/${entries.length}] ${entries[turn].name}`);
  }

  private catchUp(entry: Entry): void {
    for (const warning of entry.warnings.splice(0)) warn(warning, entry.name);
    for (const path of entry.paths.splice(0)) this.outputs.claim(path, entry.name);
  }

  private settle(entry: Entry): void {
    passing("");
    this.attempt(entry, () => {
      this.catchUp(entry);
      if (entry.state === "failed") throw entry.error;
      if (entry.drafts.some(({ replaces }) => replaces)) this.held.push(entry);
      else this.publish(entry);
    });
  }

  private publish({ drafts }: Entry): void {
    this.outputs.publish(drafts);
    if (this.listsFiles) for (const { path } of drafts) print(path);
  }

  private attempt(entry: Entry, work: () => void): void {
    try {
      work();
    } catch (error) {
      entry.state = "failed";
      report(error, entry.name);
    }
  }
}
