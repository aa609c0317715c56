// `scanlight render`: takes the inputs one after another, and goes on when one fails.
import { constants } from "node:os";
import { DEFAULT_LIMITS, type Frame, ScanlightError, type Shader } from "../index.ts";
import { type InputFlags, nameOf, openInput } from "./input.ts";
import { BACKDROP, chooseShader } from "./look.ts";
import { fillPattern, type Pattern, readPattern, STANDARD_OUTPUT } from "./names.ts";
import { type Draft, Outputs } from "./outputs.ts";
import { drawPictures, Easel, type EaselFlags } from "./pictures.ts";
import { planShots, type ShotFlags, wantsSequence } from "./shots.ts";
import { passing, print, report, tell, warn } from "./terminal.ts";

export interface RenderFlags extends InputFlags, ShotFlags, EaselFlags {
  output?: string;
  depth?: string;
  quiet?: boolean;
}

/** What all the inputs of one call share. */
interface Job {
  flags: RenderFlags;
  color: Pattern;
  depth?: Pattern;
  shader?: Shader;
  easel: Easel;
  outputs: Outputs;
}

function checkFlags(inputs: string[], flags: RenderFlags): void {
  if (inputs.length === 2 && flags.output === undefined && /\.(png|gif|jpe?g)$/i.test(inputs[1])) {
    throw new ScanlightError(`${inputs[1]}: to name the picture, put -o before it`);
  }
  if (flags.target && !flags.eye) throw new ScanlightError("--target: needs --eye");
  if ((flags.frames || flags.fps) && !wantsSequence(flags)) {
    throw new ScanlightError(`${flags.frames ? "--frames" : "--fps"}: needs --turntable, or --clip without --time`);
  }
  if ([flags.output, flags.depth].includes(STANDARD_OUTPUT) && process.stdout.isTTY) {
    throw new ScanlightError("standard output is a terminal; pipe the picture to a program, or name a file");
  }
}

/** Blended surfaces leave no depth, and one that fills the picture may leave a single colour. */
function isBlank({ color, depth }: Frame): boolean {
  return depth.every((value) => value === 1) && color.every((level, at) => level === color[at % 4]);
}

async function renderInput(source: string, { flags, color, depth, shader, easel, outputs }: Job): Promise<Draft[]> {
  const { scene, isDocument } = await openInput(source, flags, (path) => outputs.protect(path));
  const input = nameOf(source);
  for (const warning of scene.warnings) warn(warning, input);
  const shots = planShots(isDocument ? scene : { ...scene, background: BACKDROP }, flags, shader);
  const numbered = wantsSequence(flags) ? shots.count : undefined;
  const paths = {
    color: fillPattern(color, input, color.format === "gif" ? undefined : numbered),
    depth: depth ? fillPattern(depth, input, numbered) : [],
  };
  for (const path of [...paths.color, ...paths.depth]) outputs.claim(path, input);

  const drafts: Draft[] = [];
  let blank = scene.objects.length > 0;
  function onFrame(index: number, frame: Frame): void {
    blank &&= isBlank(frame);
    passing(numbered && !flags.quiet ? `frame ${index + 1}/${numbered}` : "");
  }
  for await (const { kind, index, bytes } of drawPictures(shots, easel, color.format, depth?.format, onFrame)) {
    if (paths[kind][index] === STANDARD_OUTPUT) process.stdout.write(bytes);
    else drafts.push(outputs.draft(paths[kind][index], bytes));
  }
  passing("");
  if (blank) warn("nothing shows in the picture; the camera may face away, or cut the model off", input);
  return drafts;
}

function publish(input: string, drafts: Draft[], { flags, outputs }: Job): void {
  try {
    outputs.publish(drafts);
    const silent = flags.quiet || [flags.output, flags.depth].includes(STANDARD_OUTPUT);
    if (!silent) for (const { path } of drafts) print(path);
  } catch (error) {
    report(error, input);
  }
}

/** An input may name files that loading it did not read: maps that are not drawn, or any at all if it is damaged. */
async function protectNamedFiles(inputs: string[], { flags, outputs }: Job): Promise<void> {
  const { namedFiles } = await import("../formats/input/named-files.ts");
  const mostBytes = flags.limit?.fileBytes ?? DEFAULT_LIMITS.fileBytes;
  for (const input of inputs) for (const path of await namedFiles(input, flags.root, mostBytes)) outputs.protect(path);
}

function discardOnExit(outputs: Outputs): void {
  process.once("exit", () => outputs.discard());
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }
}

export async function render(inputs: string[], flags: RenderFlags): Promise<void> {
  checkFlags(inputs, flags);
  const { output = "{name}.png", depth } = flags;
  const job: Job = {
    flags,
    color: readPattern("-o", output, ["png", "gif"], "{name}.png", inputs.length),
    depth:
      depth === undefined ? depth : readPattern("--depth", depth, ["png", "pfm"], "{name}-depth.png", inputs.length),
    shader: await chooseShader(flags),
    easel: new Easel(flags, inputs.length),
    outputs: new Outputs(),
  };
  discardOnExit(job.outputs);
  for (const path of flags.shader ? [...inputs, flags.shader] : inputs) job.outputs.protect(path);

  const held: [input: string, drafts: Draft[]][] = [];
  for (const [index, source] of inputs.entries()) {
    const input = nameOf(source);
    if (inputs.length > 1 && !flags.quiet) tell(`[${index + 1}/${inputs.length}] ${input}`);
    try {
      const drafts = await renderInput(source, job);
      // An old file stays until every input has been read, since it may be a texture of one of them.
      if (drafts.some(({ replaces }) => replaces)) held.push([input, drafts]);
      else publish(input, drafts, job);
    } catch (error) {
      report(error, input);
    }
  }
  if (held.length > 0) await protectNamedFiles(inputs, job);
  for (const [input, drafts] of held) publish(input, drafts, job);
  await job.easel.dispose();
}
