/** What a renderer could not draw, each named once. */
export class Warnings {
  readonly list: string[] = [];

  add(message: string): void {
    if (this.list.includes(message)) return;
    this.list.push(message);
    console.warn(`ScanlightRenderer: ${message}`);
  }

  ignored(feature: string): void {
    this.add(`${feature} is not supported, and is ignored.`);
  }

  leftOut(thing: string): void {
    this.add(`${thing} cannot be drawn, and is left out.`);
  }
}
