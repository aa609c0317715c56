// The `Lookups` of shading/types.ts, on four fragments. Lanes that a branch has left out come too, and may hold anything.
export { filter, locate } from "./pyramid";
export { depth, shadow } from "./shadow";
