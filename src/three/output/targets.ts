// Render targets. A scene that is rendered into one is only recorded, and is drawn if its picture is ever needed.
// A pass with its own program cannot be run, so it counts as a copy of its input. That lets a scene through
// EffectComposer, and an environment through PMREMGenerator.
import { mat4 } from "gl-matrix";
import type * as THREE from "three";
import type { Frame } from "../../renderer.ts";
import type { EnvironmentMap, Scene } from "../../scene/types.ts";
import { cameraMatrix } from "../../viewing/camera.ts";
import { projectionMatrix } from "../../viewing/projection.ts";
import { blankEnvironment, lightOfByte, projectOnto } from "../textures/environment.ts";
import type { Bytes } from "../textures/textures.ts";

export interface Recorded {
  scene: Scene;
  width: number;
  height: number;
  samples: 1 | 4;
}

/** What a target holds: a copy of a texture, or views of a scene. */
interface Content {
  source?: THREE.Texture;
  /** By cube face and viewport. */
  views: Map<string, Recorded>;
  bytes?: Bytes;
  environment?: EnvironmentMap;
}

/** Fills arrays that a scene already refers to, so it must run before that scene is drawn. */
export interface Errand {
  run(draw: (recorded: Recorded) => Promise<Frame>): Promise<void>;
  /** Its target has been rendered into again. */
  isStale(): boolean;
}

/** An environment is drawn at two exposures, since a frame's bytes end at 1. */
const EXPOSURES = [1 / 2, 1 / 128];
const LARGEST_FACE = 128;

export class Targets {
  /** The renderer takes them from here. */
  readonly errands: Errand[] = [];
  /** The texture that is being rendered into. A scene that uses it sees it as it last was. */
  current: THREE.Texture | undefined;
  private readonly contents = new WeakMap<THREE.Texture, Content>();
  private readonly lastUsed = new WeakMap<THREE.Texture, Content>();

  record(texture: THREE.Texture, place: string, view: Recorded): void {
    this.contents.set(texture, { views: new Map(this.contents.get(texture)?.views).set(place, view) });
  }

  copy(from: THREE.Texture, to: THREE.Texture): void {
    this.contents.set(to, this.contents.get(from) ?? { source: from, views: new Map() });
  }

  /** The ordinary texture that a target holds a copy of, or else the texture itself. */
  original(texture: THREE.Texture): THREE.Texture {
    return this.contents.get(texture)?.source ?? texture;
  }

  viewIn(texture: THREE.Texture): Recorded | undefined {
    return [...(this.contents.get(texture)?.views.values() ?? [])].pop();
  }

  bytesOf(texture: THREE.Texture): Bytes | undefined {
    const content = this.use(texture);
    const view = [...(content?.views.values() ?? [])].pop();
    if (!content || !view || content.bytes) return content?.bytes;
    const data = new Uint8Array(4 * view.width * view.height);
    this.send(texture, content, async (draw) => data.set((await draw(view)).color));
    content.bytes = { width: view.width, height: view.height, data, encoding: "srgb" };
    return content.bytes;
  }

  environmentOf(texture: THREE.Texture): EnvironmentMap | undefined {
    const content = this.use(texture);
    if (!content?.views.size || content.environment) return content?.environment;
    const views = [...content.views.values()];
    const size = Math.min(views[0].width, LARGEST_FACE);
    const map = blankEnvironment(size);
    this.send(texture, content, async (draw) => {
      const pictures: Uint8ClampedArray[] = [];
      for (const { scene } of views) {
        for (const exposure of EXPOSURES) {
          const frame = await draw({ scene: dimmed(scene, exposure), width: size, height: size, samples: 1 });
          pictures.push(frame.color.slice());
        }
      }
      const sizes = views.map(() => ({ width: size, height: size }));
      projectOnto(map, sizes, views.map(axesOf), (face, at) => {
        const which = pictures[2 * face][at] < 255 ? 0 : 1;
        return lightOfByte(pictures[2 * face + which][at]) / EXPOSURES[which];
      });
    });
    content.environment = map;
    return map;
  }

  private use(texture: THREE.Texture): Content | undefined {
    const content = (texture === this.current ? this.lastUsed : this.contents).get(texture);
    if (content) this.lastUsed.set(texture, content);
    return content;
  }

  private send(texture: THREE.Texture, content: Content, run: Errand["run"]): void {
    this.errands.push({ run, isStale: () => this.lastUsed.get(texture) !== content });
  }
}

function dimmed(scene: Scene, exposure: number): Scene {
  const objects = scene.objects.map((object) => ({ ...object, material: { ...object.material, toneMapped: true } }));
  const background = Array.from(scene.background, (level, k) => (k < 3 ? level * exposure : 1));
  return { ...scene, objects, background, exposure, toneMapping: "none", encoding: "srgb" };
}

/** The rows of the view's matrix that give w, x and -y in clip space. */
function axesOf({ scene: { camera } }: Recorded): number[] {
  const m = mat4.multiply([], projectionMatrix(camera.projection, 1), cameraMatrix(camera));
  return [m[3], m[7], m[11], m[0], m[4], m[8], -m[1], -m[5], -m[9]];
}

/** The texture that a full-screen pass reads, if `root` is one. */
export function inputOfPass(root: THREE.Object3D, targets: Targets): THREE.Texture | undefined {
  const material = (root as THREE.Mesh).material as THREE.ShaderMaterial | undefined;
  if (!material?.isShaderMaterial || root.children.length > 0) return undefined;
  const { envMap, tEquirect, tDiffuse } = material.uniforms;
  const values = [tDiffuse, ...Object.values(material.uniforms)].map((uniform) => uniform?.value);
  return (envMap ?? tEquirect)?.value ?? values.find((value) => value?.isTexture && targets.viewIn(value));
}
