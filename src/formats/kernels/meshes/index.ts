// AssemblyScript. The longest loops between a file of faces and its meshes. The build also writes them as JavaScript,
// for hosts without WebAssembly, so they use no SIMD.
export { addFan, addTriangle, beginCut, countPrimitives, cutElements, flatDoubleArea, flatPointCount } from "./cut";
export { useElements } from "./elements";
export { dropUnusable, normalize, windWithNormals } from "./given-normals";
export { release, reserve } from "./memory";
export { beginNormals, linkCorners, smoothVertices } from "./normals";
export { readObjLines } from "./obj";
export { beginWeld, gather, weld } from "./weld";
