/** Made by src/build/solutions.ts. */
declare module "solution:*" {
  const solution: import("./tasks/task.ts").Solution;
  export default solution;
}
