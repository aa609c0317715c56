/** Only as far as `values` goes. */
export function isSame(values: ArrayLike<number>, stored: ArrayLike<number>): boolean {
  for (let at = 0; at < values.length; at++) if (values[at] !== stored[at]) return false;
  return true;
}
