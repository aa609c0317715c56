// Imported by name in a module of their own, so that a bundler leaves out the package's other extensions.
import type { Extension } from "@gltf-transform/core";
import { EXTMeshGPUInstancing, KHRLightsPunctual } from "@gltf-transform/extensions";

export const EXTENSION_CLASSES: (typeof Extension)[] = [EXTMeshGPUInstancing, KHRLightsPunctual];
