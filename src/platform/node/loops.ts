// Runs a function of a `*.loops.ts` file as WebAssembly, on copies of its arrays: see build/loops.ts. The result is the
// same either way, so whenever that cannot be done, or is not worth it, the function runs as it is written.

export interface Parameter {
  /** "number", "Int", or the name of a typed array. */
  type: string;
  isWritten?: boolean;
}

type Loop = (...values: never[]) => unknown;
type Value = number | Uint8Array | undefined;

/** One file's module. */
interface Compiled {
  base64: string;
  exports?: WebAssembly.Exports;
}

/** A call that reads less is over sooner than its arrays are copied. */
const LEAST_BYTES = 2048;
/** For all the calls of one function. One that has read so much is worth the engine's while to optimize. */
const MOST_BYTES = 2 ** 24;

const PAGE_BYTES = 65536;
/** The build promises the compiler that nothing lies below this. */
const UNUSED_BYTES = 1024;
/** Each array starts on a multiple of this, with its length in the word before it. */
const ALIGNMENT = 8;

let memory: WebAssembly.Memory | undefined;

function suits(value: Value, { type }: Parameter): boolean {
  if (typeof value === "number") return type === "number" || (type === "Int" && value === (value | 0));
  return value === undefined ? type.endsWith("Array") : value[Symbol.toStringTag] === type;
}

function bytesOf({ buffer, byteOffset, byteLength }: Uint8Array): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Nothing is copied back unless the call comes to its end. */
function runCompiled(compiled: Compiled, name: string, parameters: Parameter[], values: Value[]): unknown {
  memory ??= new WebAssembly.Memory({ initial: 0 });
  const start = (): WebAssembly.Module => new WebAssembly.Module(Buffer.from(compiled.base64, "base64"));
  compiled.exports ??= new WebAssembly.Instance(start(), { env: { memory } }).exports;
  let end = UNUSED_BYTES;
  const words = values.map((value) => {
    if (typeof value !== "object") return value ?? 0;
    const address = ALIGNMENT * Math.ceil(end / ALIGNMENT + 1);
    end = address + value.byteLength;
    return address;
  });
  const missing = end - memory.buffer.byteLength;
  // Growing is slow, and pages cost nothing until they are touched.
  if (missing > 0) memory.grow(Math.ceil((missing + end) / PAGE_BYTES));
  const [bytes, ints] = [new Uint8Array(memory.buffer), new Int32Array(memory.buffer)];
  values.forEach((value, at) => {
    if (typeof value !== "object") return;
    ints[words[at] / 4 - 1] = value.length;
    bytes.set(bytesOf(value), words[at]);
  });
  const result = (compiled.exports[name] as (...words: number[]) => unknown)(...words);
  values.forEach((value, at) => {
    if (typeof value === "object" && parameters[at].isWritten)
      bytesOf(value).set(bytes.subarray(words[at], words[at] + value.byteLength));
  });
  return result;
}

export function startCompiled(plain: Loop, compiled: Compiled, name: string, parameters: Parameter[]): Loop {
  let bytesLeft = MOST_BYTES;
  return (...values) => {
    let [read, all] = [0, 0];
    for (let at = 0; bytesLeft > 0 && at < values.length; at++) {
      const bytes = (values[at] as Uint8Array | undefined)?.byteLength ?? 0;
      all += bytes;
      if (!parameters[at].isWritten) read += bytes;
    }
    if (read < LEAST_BYTES) return plain(...values);
    bytesLeft -= all;
    try {
      if (bytesLeft >= 0 && values.every((value, at) => suits(value, parameters[at])))
        return runCompiled(compiled, name, parameters, values);
    } catch {
      // It has trapped, or this host runs no WebAssembly.
      bytesLeft = 0;
    }
    return plain(...values);
  };
}
