declare module "gifenc" {
  interface FrameOptions {
    palette: number[][];
    /** Milliseconds. */
    delay: number;
    /** Whether the palette's first entry is clear. */
    transparent: boolean;
    /** 2 clears the frame before the next is shown. */
    dispose: number;
  }

  export function GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytes(): Uint8Array;
  };
  export function quantize(rgba: Uint8Array | Uint8ClampedArray, colors: number): number[][];
  export function nearestColorIndex(palette: number[][], color: number[]): number;
}
