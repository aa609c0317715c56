// The commands, their flags and their help.
import { Command, Option } from "commander";
import { version } from "../../package.json";
import { DEFAULT_LIMITS, NAMED_VIEWS } from "../index.ts";
import { LAYERS } from "./names.ts";
import { render } from "./render.ts";
import { plain, report, standard } from "./terminal.ts";
import * as values from "./values.ts";

/** `reads` is the flag's parser, or the words that it takes. */
function flag<T>(flags: string, help: string, reads?: ((text: string, earlier: T) => T) | string[]): Option {
  const option = new Option(flags, help);
  if (!reads) return option;
  return Array.isArray(reads) ? option.choices(reads) : option.argParser(reads);
}

const LIMIT_NAMES = Object.keys(DEFAULT_LIMITS).join(", ");
const ROOT = flag("--root <folder>", "let a model read files in this folder, besides its own");
const INPUT = [
  ROOT,
  flag("--allow-network", "fetch URLs, whether given here or named by a file"),
  flag("--limit <name=number>", `change a limit; may be repeated: ${LIMIT_NAMES}`, values.limit),
  flag("--guess <name=on|off>", "decide a guess that a warning names, or all=off; may be repeated", values.guess),
  flag("--entry <file>", "which model in a zip to open"),
  flag("--scene <name|index>", "which scene of a glTF file to open"),
  flag("--variant <name|index>", "which material variant of a glTF file to show"),
];

const PICTURE = [
  flag("-o, --output <path>", "a .png, .jpg, .webp or .gif file, a folder/, a pattern, or - for stdout (default: ./)"),
  flag("--format <kind>", "where -o names none (default: png)", LAYERS.output),
  flag("--image-quality <1-100>", "of a JPEG or WebP; a WebP of 100 is lossless (default: 85)", values.percent),
  flag("-s, --size <pixels>", "512 or 1280x720 (default: the document's, or 800x600)", values.size),
  flag("--width <pixels>", "the width; without --height, the shape stays", values.count).conflicts("size"),
  flag("--height <pixels>", "the height; without --width, the shape stays", values.count).conflicts("size"),
  flag(
    "-b, --background <colour>",
    "transparent, white, black, or hex such as ff8800 (default: the document's, or cfd8e3)",
    values.color,
  ),
  flag("--depth <path>", "also write depth: .png (near is white), or distances as .pfm or .npy"),
  flag("--normals <path>", "also write unit normals in world space: .png, .pfm or .npy"),
  flag("--objects <path>", "also write each pixel's object number: .png or .npy"),
  flag("--primitives <path>", "also write each pixel's triangle, line or point number: .png or .npy"),
  flag("--samples <count>", "samples a pixel; 4 smooths edges (default: the document's, or 4)", ["1", "4"]),
  flag("--quality <level>", "best lets the model shadow its surroundings' light, and takes seconds", [
    "normal",
    "best",
  ]),
  flag("-q, --quiet", "print only warnings and errors"),
];

const CAMERA = [
  flag("-v, --view <view>", `${Object.keys(NAMED_VIEWS).join(", ")}, or azimuth,elevation`, values.view),
  flag(
    "-p, --projection <kind>",
    "oblique is cabinet (default: orthographic for --drawing or isometric, else perspective)",
    ["perspective", "orthographic", "oblique", "cavalier", "cabinet"],
  ),
  flag("--fov <degrees>", "field of view across the picture's shorter side", values.angle),
  flag(
    "--up <axis>",
    "x, y, z, -z and so on, or x,y,z (default: z for STL, 3MF and STEP, else mostly y)",
    values.direction,
  ),
  flag("--camera <name|index>", "one of the file's own cameras; 0 is the first").conflicts(["view", "eye"]),
  flag("--eye <x,y,z>", "the camera's exact place", values.point).conflicts("view"),
  flag("--target <x,y,z>", "what --eye looks at (default: the model's centre)", values.point),
  flag("--near <distance>", "cut away what is nearer", values.anyNumber),
  flag("--far <distance>", "cut away what is farther", values.anyNumber),
];

const SHADING = [
  flag("--shading <kind>", "in place of the file's", ["unlit", "flat", "gouraud", "phong", "pbr", "normals", "toon"]),
  flag("--shader <module>", "your own JavaScript module, with vertex and fragment").conflicts("shading"),
  flag("--shadows", "cast shadows"),
  flag("--no-shadows", "cast none, whatever the file says"),
  flag("--ground", "catch shadows on an invisible floor"),
  flag("--no-ground", "have no floor, whatever the file says"),
];

const LIGHT = [
  flag("--environment-map <file>", "surroundings to light by: an equirectangular .hdr, .exr or ordinary image"),
  flag("--environment <brightness>", "of that map, or of the studio; 0 is off, 1 usual", values.notNegative),
  flag("--environment-rotation <degrees>", "turn the map about y, counter-clockwise from above", values.anyNumber),
  flag("--skybox", "show the map behind the scene"),
  flag("--no-skybox", "show the background, whatever the file says"),
  flag("--lights <which>", "file is a model's own lights at their own strength, and no others", ["auto", "file"]),
  flag("--exposure <factor>", "multiplies the light before it is tone mapped", values.notNegative),
  flag("--tone-mapping <kind>", "for pbr surfaces and the skybox", ["neutral", "aces", "none"]),
];

const LINES = [
  flag("--drawing", "a technical drawing: black outlines on white").conflicts(["shading", "shader"]),
  flag("--edges <kind>", "lines over the surfaces", ["outline", "wireframe", "none"]),
  flag("--wireframe", "all edges, without the surfaces that would hide some").conflicts("hidden"),
  flag("--hidden <style>", "edges behind a surface", ["removed", "dashed"]),
  flag("--edge-color <colour>", "as for --background", values.color),
  flag("--crease-angle <degrees>", "outline faces that meet at more than this (default: 30)", values.notNegative),
  flag("--line-width <pixels>", "of lines and edges", values.positive),
  flag("--point-size <pixels>", "of points", values.positive),
];

const INSPECTING = [
  flag("--show <part>", "draw only this part, as info names it; * is any text; may be repeated", values.names),
  flag("--hide <part>", "leave this part out; may be repeated", values.names),
  flag("--focus <part>", "frame this part, and draw the others too; may be repeated", values.names).conflicts([
    "camera",
    "eye",
  ]),
  flag(
    "--section <plane>",
    "cut the model open: z, z=12.5, z=25%, -z to cut that side away, or a normal x,y,z",
    values.section,
  ),
  flag("--sheet [views]", "labelled views at one scale (default: top,isometric,front,right)", values.views).conflicts([
    "view",
    "projection",
    "fov",
    "camera",
    "eye",
    "near",
    "far",
    "focus",
    "turntable",
    "depth",
    "normals",
    "objects",
    "primitives",
  ]),
  flag("--camera-json <path>", "also write the camera and its matrices, to trace a pixel back to the model"),
];

const MOTION = [
  flag("--turntable", "one full turn of the model"),
  flag("--clip <name|index>", "all of an animation clip, or one moment of it with --time"),
  flag("--time <seconds>", "a moment of --clip, or of the first clip", values.notNegative),
  flag("--frames <count>", "in all (default: 72 for a turn, real time for a clip)", values.frames),
  flag("--fps <rate>", "frames a second (default: 25)", values.positive),
];

const SPEED = [
  flag("--backend <name>", "which pipeline draws; simd where it can", ["simd", "reference"]),
  flag("--threads <count>", "the most to draw with (default: one a core)", values.count),
  flag("-j, --jobs <count>", "inputs to draw at once (default: one a core)", values.count),
  flag("--skip-up-to-date", "leave pictures that are newer than their models; flags are not compared"),
];

const COMPARE = [
  flag("--json", "one line of JSON, with same and likely"),
  flag("--diff <path>", "write a PNG with the differences in red"),
  flag("--check", "exit with 1 if the pictures differ"),
];

function examples(...lines: string[]): string {
  return ["", "Examples:", ...lines.map((line) => `  scanlight ${line}`)].join("\n");
}

const RENDER_NOTES = `
In -o and --depth, {name}, {ext} and {dir} stand for parts of the input's path,
{sub} for its folder within a folder that was searched, and {frame} for a
frame's number. A turn or a clip is numbered pictures, or one GIF.
${examples(
  "render model.glb -o out.png",
  "render model.glb --size 512 --background transparent --ground",
  "render part.stl --drawing --hidden dashed -v isometric",
  "render gearbox.step --hide cover --section y --sheet",
  "render scene.json --eye 0,2,6 --target 0,0,0 --depth depth.png",
  "render models/ --size 256 --format webp --skip-up-to-date -o thumbnails/",
  "render model.glb --turntable --size 400 -o turn.gif",
  "render fox.glb --clip Run -o frames/{frame}.png",
)}`;

function addFlags(command: Command, groups: Record<string, Option[]>): Command {
  for (const [heading, options] of Object.entries(groups)) {
    command.optionsGroup(`${heading}:`);
    for (const option of options) command.addOption(option);
  }
  return command;
}

const FILES_HELP = "glTF, GLB, OBJ, STL, PLY, 3MF or STEP models, scene documents, or zips of them; - is stdin";

export function createProgram(): Command {
  const program = new Command("scanlight")
    .description("Draws 3D models without a GPU.")
    .version(version)
    .configureOutput({
      writeOut: (text) => standard("stdout").write(text),
      writeErr: (text) => standard("stderr").write(text),
    })
    // Commander repeats what was typed, and that may be a file's name. Its only line break comes before a hint.
    .configureOutput({ outputError: (text, write) => write(`${plain(text.trimEnd().replace(/\n(?=\()/, " "))}\n`) })
    .showHelpAfterError("Add --help to see the flags and some examples.")
    .addHelpText("after", examples("render model.glb -o out.png", "info model.glb", "view model.glb", "help render"));

  const groups = {
    Picture: PICTURE,
    Camera: CAMERA,
    Shading: SHADING,
    Light: LIGHT,
    Lines: LINES,
    Inspecting: INSPECTING,
    Motion: MOTION,
    Speed: SPEED,
  };
  addFlags(program.command("render"), { ...groups, Input: INPUT })
    .description("draw models or scene documents as PNG, JPEG, WebP or GIF")
    .argument("<files...>", `${FILES_HELP}; a folder or a quoted glob is all the models in it`)
    .addHelpText("after", RENDER_NOTES)
    .action(render);

  addFlags(program.command("info"), { Options: [flag("--json", "one line of JSON for each file")], Input: INPUT })
    .description("list counts, bounds, parts, materials, cameras, clips and warnings")
    .argument("<files...>", FILES_HELP)
    .addHelpText("after", examples("info model.glb", "info models/*.stl --json"))
    .action(async (files, flags) => (await import("./info.ts")).info(files, flags));

  addFlags(program.command("compare"), { Options: COMPARE, Input: INPUT })
    .description("check a picture from your own rasterizer, and name the likely fault")
    .argument("<scene>", "the scene document that it drew")
    .argument("<picture>", "a PNG or PPM file")
    .addHelpText(
      "after",
      examples("compare scene.json mine.ppm", "compare scene.json mine.png --json --diff where.png"),
    )
    .action(async (scene, picture, flags) => (await import("./compare.ts")).compare(scene, picture, flags));

  const port = flag("--port <number>", "0 is any (default: 4180, or any if that is taken)", values.port);
  addFlags(program.command("view"), { Options: [port], Input: [ROOT] })
    .description("serve the viewer to this machine")
    .argument("[file]", "a model, scene document or zip to open")
    .addHelpText("after", examples("view", "view model.glb --port 8000"))
    .action(async (file, flags) => (await import("./view.ts")).view(file, flags));

  program.on("command:*", ([word]: string[]) => {
    const commands = program.commands.map((command) => command.name());
    const hint = /[./\\]/.test(word)
      ? `to draw it, run: scanlight render ${word}`
      : `the commands are ${commands.join(", ")}`;
    program.error(`error: unknown command '${word}'; ${hint}`);
  });

  return program;
}

export async function run(): Promise<void> {
  await createProgram().parseAsync().catch(report);
}
