declare module "occt-import-js" {
  const start: import("../occt.ts").StartOcct;
  export default start;
}
