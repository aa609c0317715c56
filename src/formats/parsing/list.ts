/** A typed array that grows. There is one class for each element type, so that each `push` sees only one. */
export class IntList {
  length = 0;
  values = new Int32Array(16);

  push(value: number): void {
    if (this.length === this.values.length) this.values = doubled(this.values, Int32Array);
    this.values[this.length++] = value;
  }

  append(values: Int32Array): void {
    while (this.length + values.length > this.values.length) this.values = doubled(this.values, Int32Array);
    this.values.set(values, this.length);
    this.length += values.length;
  }

  /** Adds copies of a value until there are `length` values. */
  fillTo(length: number, value: number): void {
    while (length > this.values.length) this.values = doubled(this.values, Int32Array);
    this.values.fill(value, this.length, length);
    this.length = length;
  }

  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

export class DoubleList {
  length = 0;
  values = new Float64Array(16);

  push(value: number): void {
    if (this.length === this.values.length) this.values = doubled(this.values, Float64Array);
    this.values[this.length++] = value;
  }

  append(values: Float64Array): void {
    while (this.length + values.length > this.values.length) this.values = doubled(this.values, Float64Array);
    this.values.set(values, this.length);
    this.length += values.length;
  }

  view(): Float64Array {
    return this.values.subarray(0, this.length);
  }
}

function doubled<T extends Int32Array | Float64Array>(values: T, Type: new (length: number) => T): T {
  const larger = new Type(2 * values.length);
  larger.set(values);
  return larger;
}
