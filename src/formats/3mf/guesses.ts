// Where 3MF files are not read by the book.
import { guesser } from "../model/guess.ts";
import { quote } from "../model/reader.ts";

export const guess3mf = guesser({
  "zero-alpha": {
    when: (alpha: number) => alpha === 0,
    says: "a material's alpha is 0, which would be invisible; it is drawn opaque",
  },
  "decimal-commas": {
    when: (written: string) => /^\s*[-+]?\d*,\d+(e[-+]?\d+)?\s*$/i.test(written),
    says: "commas in numbers are read as decimal points",
  },
  "unbuilt-objects": {
    when: ({ items, objects }: { items: number; objects: number }) => items === 0 && objects > 0,
    says: "the build is empty, so every object is drawn",
  },
  "slicer-helpers": {
    when: (kind: string) => /negative|modifier|support/i.test(kind),
    says: (kind: string) =>
      `the slicer's ${quote(kind)} volumes are not printed, so they are neither drawn nor cut out`,
  },
  "filament-colors": {
    when: ({ filaments, isColored }: { filaments: number; isColored: boolean }) => filaments > 1 && !isColored,
    says: "parts without a colour take that of their filament in the slicer's settings",
  },
});
