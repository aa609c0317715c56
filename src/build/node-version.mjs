// Stops with a clear message on a Node that Vite cannot run on. The package itself runs on any Node from 20.
const [major, minor] = process.versions.node.split(".").map(Number);

if (!((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22)) {
  console.error(
    `Building Scanlight needs Node 20.19 or a later 20, or 22.12 or later. This is ${process.versions.node}.`,
  );
  process.exit(1);
}
