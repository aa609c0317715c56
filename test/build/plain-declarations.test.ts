import { expect, test } from "vitest";
import { plainDeclarations } from "../../src/build/plain-declarations.ts";

test.each([
  ['"é😀"; let [a, b] = [f(), (1, 2)], c = 3;', '"é😀"; let a = f(), b = (1, 2), c = 3;'],
  ["for (let [a, b] = [0, 1]; ; );", "for (let a = 0, b = 1; ; );"],
  ["const [a] = [() => { const [b] = [1]; }];", "const a = () => { const [b] = [1]; };"],
  ["[a, b] = [b, a];"],
  ["const [a, b] = [...c, 1], [d = 1] = [e], [f, ...g] = [1, 2], [h] = [1, i()], [, j] = [1, 2], [k] = [1].map(l);"],
])("%s", (code, plain = code) => expect(plainDeclarations(code)).toBe(plain));
