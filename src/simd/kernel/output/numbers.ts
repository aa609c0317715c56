// The primitive numbers that scanning leaves in a tile, for a frame that asks for them.
import { Pass } from "../../layout";
import { addressAt, intAt } from "../lanes";
import { depthAt, groupAt, isMultisampled, NUMBERS, pass, tileBottom, tileLeft, tileRight, tileTop } from "../state";

export function writeNumbers(): void {
  const numbers = addressAt(pass + Pass.NUMBERS);
  for (let y = tileTop; y < tileBottom; y++) {
    for (let x = tileLeft; x < tileRight; x++) {
      const sample = isMultisampled ? nearestSample(groupAt(x, y)) : depthAt(x, y);
      store<i32>(numbers + 4 * (y * intAt(pass + Pass.WIDTH) + x), load<i32>(sample, NUMBERS));
    }
  }
}

/** Of several that are equally near, the first. */
function nearestSample(group: usize): usize {
  let nearest = group;
  for (let sample = group + 4; sample < group + 16; sample += 4) if (intAt(sample) < intAt(nearest)) nearest = sample;
  return nearest;
}
