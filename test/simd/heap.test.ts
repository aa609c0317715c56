import fc from "fast-check";
import { expect, test } from "vitest";
import { ScanlightError } from "../../src/index.ts";
import { Heap } from "../../src/simd/memory/heap.ts";

test("live blocks never overlap, and freeing all of them leaves no gap", () => {
  const heap = new Heap();
  const first = heap.allocate(1);
  heap.free(first);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.boolean(), fc.nat(200_000)), { maxLength: 60 }), (steps) => {
      const live = [];
      for (const [frees, size] of steps) {
        if (frees && live.length > 0) heap.free(live.splice(size % live.length, 1)[0].start);
        else live.push({ start: heap.allocate(size), size });
        const sorted = live.toSorted((a, b) => a.start - b.start);
        for (const [k, { start, size }] of sorted.entries()) {
          expect(start + size).toBeLessThanOrEqual(sorted[k + 1]?.start ?? heap.memory.buffer.byteLength);
        }
      }
      for (const { start } of live) heap.free(start);
      const large = heap.allocate(20_000_000);
      heap.free(large);
      expect([large, heap.used]).toEqual([first, 0]);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("more than 4 GB is refused by name", () => {
  expect(() => new Heap().allocate(2 ** 32)).toThrow(ScanlightError);
});
