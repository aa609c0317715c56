// Jest's jsdom hides many of Node's globals. The CommonJS build takes them from here, and so from Node's own context.
import { runInThisContext } from "node:vm";

const node: typeof globalThis = runInThisContext("globalThis");

export const { Blob, MessageChannel, structuredClone, TextDecoder, TextEncoder } = node;

/** A test's stand-in comes first. */
export const fetch: typeof node.fetch = (...request) => (globalThis.fetch ?? node.fetch)(...request);
