// Where glTF, GLB and VRM files are not read by the book.
import { guesser } from "../model/guess.ts";
import { quote } from "../model/reader.ts";

export const guessGltf = guesser({
  "needless-extension": {
    when: ({ isUnseen }: { name: string; isUnseen: boolean }) => isUnseen,
    says: ({ name }) => `the file requires ${quote(name)}, which cannot change the picture and is passed over`,
  },
  "loose-json": {
    when: (_fault: string) => true,
    says: (fault) => `${fault}; this and the like are read as they must be meant`,
  },
  "avatar-facing": {
    when: (extensions: object) => "VRM" in extensions && !("VRMC_vrm" in extensions),
    says: "a VRM 0 avatar faces -z, so it is turned to face +z, as glTF models do",
  },
  "whole-colors": {
    when: (brightest: number) => brightest > 1,
    says: "COLOR_0 holds whole numbers that are not marked as normalized, and they are read as if they were",
  },
  "byte-colors": {
    when: (levels: { brightest: number; areWhole: boolean }) =>
      levels.brightest <= 255 && levels.brightest > (levels.areWhole ? 15 : 100),
    says: "colours run far above 1, so they are taken to be out of 255",
  },
  "zero-colors": {
    when: ({ brightest, hidesColor }: { brightest: number; hidesColor: boolean }) => brightest === 0 && hidesColor,
    says: "the vertex colours are all zero, so they are taken as unset",
  },
  "zero-alpha": {
    when: (mostOpaque: number) => mostOpaque === 0,
    says: "the vertex colours' alpha is all zero, so it is taken as data and not as transparency",
  },
  "signed-indices": {
    when: (_place: string) => true,
    says: "indices are not of an unsigned type, but are read as whole numbers all the same",
  },
});
