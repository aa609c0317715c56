// A worker of side-by-side.ts. Its caller has held the image against the limits.
import { hearParent, tellParent } from "#platform/messages.ts";
import { formatOf } from "./formats.ts";

hearParent(async (bytes: Uint8Array) => {
  try {
    const warnings: string[] = [];
    const data = await (await formatOf(bytes)?.load())?.(bytes).decode((message) => warnings.push(message));
    tellParent(data && { data, warnings }, data && [data.buffer as ArrayBuffer]);
  } catch {
    tellParent(undefined);
  }
});
