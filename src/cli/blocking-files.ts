// In the command, this stands in for node:fs/promises: see build/command.ts. The command has nothing else to do while it
// waits for a file, and each hand-over to another thread would queue behind the images that are being inflated there.
import {
  closeSync,
  fstatSync,
  openSync,
  read,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { promisify } from "node:util";

/** Filling this much fresh memory is worth another thread. */
const LONG_READ = 2 ** 23;

export const stat = async (path: string): Promise<Stats> => statSync(path);
export const realpath = async (path: string): Promise<string> => realpathSync.native(path);
export const readdir = async (path: string): Promise<string[]> => readdirSync(path);
export const readFile = async (path: string): Promise<Buffer> => readFileSync(path);

export async function open(path: string, flags: number): Promise<object> {
  const file = openSync(path, flags);
  return {
    stat: async () => fstatSync(file),
    close: async () => closeSync(file),
    async read(bytes: Uint8Array, offset: number, length: number, position: number): Promise<{ bytesRead: number }> {
      if (bytes.length >= LONG_READ) return promisify(read)(file, bytes, offset, length, position);
      return { bytesRead: readSync(file, bytes, offset, length, position) };
    },
  };
}
