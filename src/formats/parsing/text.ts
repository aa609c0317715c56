// The encodings that text files arrive in.

type Utf16 = "utf-16le" | "utf-16be";

/** Text formats start with ASCII, so UTF-16 without a byte-order mark shows as a zero in every other byte. */
function detectUtf16(bytes: Uint8Array): Utf16 | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes[0] !== 0 && bytes[1] !== 0) return undefined;
  const pairs = Math.min(bytes.length >> 1, 512);
  let little = 0;
  let big = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const [first, second] = [bytes[2 * pair], bytes[2 * pair + 1]];
    if (first !== 0 && second === 0) little++;
    if (first === 0 && second !== 0) big++;
  }
  if (little > pairs / 2) return "utf-16le";
  return big > pairs / 2 ? "utf-16be" : undefined;
}

/**
 * The text in an encoding where ASCII is itself and there is no byte-order mark, for parsers that work on bytes.
 * Only UTF-16 is copied.
 */
export function asciiCompatible(bytes: Uint8Array): Uint8Array {
  const utf16 = detectUtf16(bytes);
  if (utf16) return new TextEncoder().encode(new TextDecoder(utf16).decode(bytes));
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** UTF-8 where the bytes are valid as that, else Windows-1252, which gives every byte a character of its own. */
export function decodeBytes(bytes: Uint8Array): string {
  // Browsers refuse to decode shared memory.
  const own = bytes.buffer instanceof ArrayBuffer ? bytes : new Uint8Array(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(own);
  } catch {
    // Streaming avoids a shortcut in some versions of Node that treats this encoding as Latin-1.
    return new TextDecoder("windows-1252").decode(own, { stream: true });
  }
}

/** A whole text file as a string, with "\n" for every line end. */
export function decodeText(bytes: Uint8Array): string {
  return decodeBytes(asciiCompatible(bytes)).replace(/\r\n?/g, "\n");
}

const OTHER_CODE_PAGES = ["windows-1251", "windows-1250", "gbk", "shift_jis", "euc-kr", "big5"];

/** What text that `decodeBytes` took for Windows-1252 says in the other common code pages. No file tells which it uses. */
export function otherReadings(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return [];
  const characters = decodeBytes(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const bytes = Array.from(text, (character) => characters.indexOf(character));
  if (bytes.includes(-1)) return [];
  return OTHER_CODE_PAGES.flatMap((codePage) => {
    try {
      return new TextDecoder(codePage, { fatal: true }).decode(Uint8Array.from(bytes));
    } catch {
      return [];
    }
  });
}
