// A picture that is dropped on any page goes to the page that compares it.

let waiting: File[] = [];

/** Beside a model's files a PNG is a texture. A PPM never is. */
export function isToCompare(files: File[], isModelOpen: boolean): boolean {
  const isLonePng = files.length === 1 && /\.png$/i.test(files[0].name) && !isModelOpen;
  return isLonePng || files.some(({ name }) => /\.ppm$/i.test(name));
}

export function handOver(files: File[]): void {
  waiting = files;
}

export function takeHandedOver(): File[] {
  return waiting.splice(0);
}
