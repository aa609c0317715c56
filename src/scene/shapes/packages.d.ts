declare module "bunny" {
  const surface: { positions: number[][]; cells: number[][] };
  export default surface;
}

declare module "virtual:bunny" {
  export default function load(): Promise<typeof import("bunny").default>;
}
