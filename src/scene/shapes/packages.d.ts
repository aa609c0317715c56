declare module "bunny" {
  const surface: { positions: number[][]; cells: number[][] };
  export default surface;
}
