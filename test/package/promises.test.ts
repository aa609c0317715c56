// What is listed here is promised to users. Adding to it is a decision, and taking from it breaks them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { createProgram } from "../../src/cli/program.ts";
import { CHECKOUT } from "../support/samples.ts";

const words = (text) => text.trim().split(/\s+/).sort();
const doc = (name) => readFileSync(join(CHECKOUT, "docs", name), "utf8");

const VALUES = words(`
  describeCamera explainBlank frameParts listParts renderSheet sectionScene selectParts
  DEFAULT_LIMITS NAMED_VIEWS ScanlightError boxToFrustumMatrix cabinetAngles cameraFactors cameraFrame cameraFromOpenCv cameraMatrix
  canonicalToFrame canonicalToFrame2D cavalierAngles checkCamera createEdges createMaterial createRenderer createScene
  createShape drawFrame encodeJpeg encodePng encodeWebp explainPixel fieldOfViewVolume flipWindowY frameClip frameFromGaze
  frameFromViewPlane frameScene frameToCanonical frameToCanonical2D frustumToBoxMatrix identityMatrix inverseMatrix
  loadEnvironment loadFile loadModel loadScene matrixFromRows matrixProduct matrixRows measureScene normalizationFactors obliqueMatrix
  obliqueShearMatrix orthographicFactors orthographicMatrix perspectiveDepth perspectiveDistance perspectiveDivide
  perspectiveMatrix planeProjectionMatrix poseScene project projectionMatrix reciprocalDepthFactors restyleScene
  rotationMatrix scalingMatrix shearMatrix sweepScene toonShader transformPoint translationMatrix unproject viewVolume
  viewportMatrix widenForShear
`);

const TYPES = words(`
  Blend ClippingPlane DepthTest DrawingState Fog HemisphereLight MaterialEffects SceneEffects
  EnvironmentMap MaterialLayers Quality RenderProgress TextureSlot
  CameraDescription Contact Part PartChoice Section SectionPlane Sheet SheetOptions
  Bounds Camera CameraPose ClippedCorner Convention CoordinateFrame CoordinateFrame2D DirectionalLight DocumentCamera
  DocumentMaterial DocumentMesh DocumentObject DocumentOptions DocumentTexture Edges EncodeOptions ErrorCode ExplainedFragment
  ExplainedLight ExplainedShading ExplainedPrimitive FileMesh FragmentOutcome Frame FramingOptions Ground InlineMesh Light Limits LoadOptions
  LoadProgress Material MatrixProjection Measures Mesh ModelOptions ModelSource NamedFile ObliqueAngles
  ObliqueProjection OpenCvCamera OutputName Outputs PerspectiveProjection Picture PixelExplanation PixelQuery PixelSpan PngOptions PointLight
  Projection Rectangle Renderer RendererOptions RenderOptions Scene SceneDocument SceneObject Shader ShaderUniforms ShaderVertex
  Shading Shape ShapeName ShapeParameters Shear SpotLight Style Texture Varyings ViewAngles ViewName ViewVolume
  VolumeProjection Wrap
`);

const INPUT = "--root --allow-network --limit --guess --entry --scene --variant";
const FLAGS = {
  render: words(`
    -o --output -s --size --width --height -b --background --depth --samples -q --quiet
    -v --view -p --projection --fov --up --camera --eye --target --near --far
    --shading --shader --shadows --no-shadows --ground --no-ground --environment --tone-mapping
    --environment-map --environment-rotation --skybox --no-skybox --lights --exposure
    --drawing --edges --wireframe --hidden --edge-color --crease-angle --line-width --point-size
    --show --hide --focus --section --sheet --camera-json
    --turntable --clip --time --frames --fps --format --normals --objects --primitives --image-quality --quality -j --jobs --skip-up-to-date
    --backend --threads ${INPUT}`),
  info: words(`--json ${INPUT}`),
  compare: words(`--json --diff --check ${INPUT}`),
  view: words("--port --root"),
};

test.each(["node", "browser"])("the %s build exports these values", async (build) => {
  const built = await import(pathToFileURL(join(CHECKOUT, "dist", build, "index.js")).href);
  expect(Object.keys(built).sort()).toEqual(VALUES);
});

test("scanlight/three exports these values", async () => {
  const built = await import(pathToFileURL(join(CHECKOUT, "dist/node/three.js")).href);
  expect(Object.keys(built).sort()).toEqual(["ScanlightRenderer", "enableNodeLoaders"]);
});

test("the declarations export those and these types", () => {
  const entry = join(CHECKOUT, "dist/types/index.d.ts");
  const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  expect(exported.map(({ name }) => name).sort()).toEqual([...VALUES, ...TYPES].sort());
});

test("the commands have these flags", () => {
  const flagsOf = ({ options }) => options.flatMap(({ short, long }) => (short ? [short, long] : [long])).sort();
  const { commands } = createProgram();
  expect(Object.fromEntries(commands.map((command) => [command.name(), flagsOf(command)]))).toEqual(FLAGS);
});

test("the manual names every value and every flag", () => {
  const missingFrom = (text) => (name) => !new RegExp(`[\` ]${name}[\`(]`).test(text);
  expect(VALUES.filter(missingFrom(doc("library.md") + doc("viewing.md")))).toEqual([]);
  expect(
    Object.values(FLAGS)
      .flat()
      .filter(missingFrom(doc("command-line.md"))),
  ).toEqual([]);
});
