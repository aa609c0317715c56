/** A picture of light whose header has been read, and for which nothing large has been allocated yet. */
export interface OpenedEnvironment {
  width: number;
  height: number;
  /** Linear RGB, top row first. */
  decode(): Float32Array;
}
