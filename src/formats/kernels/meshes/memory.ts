// The kernel's memory is a stack. An array is just the address of its first value: it has no length, and no checks.

export type Ints = StaticArray<i32>;
export type Floats = StaticArray<f32>;
export type Doubles = StaticArray<f64>;

const PAGE_BITS = 16;

let top: usize = __heap_base;

/** Gives room for `bytes`, which is not cleared. As JavaScript, the kernel can read only aligned numbers. */
export function reserve(bytes: usize): usize {
  extend(-top & 7);
  return extend(bytes);
}

/** Lengthens the last array. Traps if the memory cannot grow so far. */
export function extend(bytes: usize): usize {
  const address = top;
  top += bytes;
  const missing = i32(top >> PAGE_BITS) + 1 - memory.size();
  if (top < address || (missing > 0 && !grow(missing))) unreachable();
  return address;
}

/** Growing is slow, and pages cost nothing until they are touched. */
function grow(pages: i32): bool {
  return memory.grow(max(pages, memory.size() / 2)) >= 0 || memory.grow(pages) >= 0;
}

/** Frees all that was reserved from an address on. */
export function release(address: usize): void {
  top = address;
}

export function reserveInts(length: i32): Ints {
  return changetype<Ints>(reserve(usize(length) << 2));
}

/** Each of them is -1. */
export function reserveUnset(length: i32): Ints {
  const ints = reserveInts(length);
  memory.fill(changetype<usize>(ints), 255, usize(length) << 2);
  return ints;
}
