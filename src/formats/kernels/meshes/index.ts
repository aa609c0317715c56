// AssemblyScript. The longest loops between a file of faces and its meshes. The build also writes them as JavaScript,
// for hosts without WebAssembly, so they use no SIMD.
export { useElements } from "./elements";
export { release, reserve } from "./memory";
export { beginNormals, linkCorners, smoothVertices } from "./normals";
export { readObjLines } from "./obj";
export { beginWeld, gather, weld } from "./weld";
