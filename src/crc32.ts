function remainderOf(_: unknown, byte: number): number {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
}

let table: Int32Array | undefined;

/** The checksum of PNG chunks and zip entries, unsigned. */
export function crc32(bytes: Uint8Array): number {
  table ??= Int32Array.from({ length: 256 }, remainderOf);
  let remainder = -1;
  for (let at = 0; at < bytes.length; at++) remainder = table[(remainder ^ bytes[at]) & 255] ^ (remainder >>> 8);
  return ~remainder >>> 0;
}
