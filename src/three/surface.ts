// The part of WebGLRenderer that only holds state: the canvas and its size, the viewport, the scissor and the clear colour.
import * as THREE from "three";
import type { Rectangle } from "../viewing/types.ts";

/** Stands for the canvas where there is no page. Controls can listen to it. */
class CanvasStandIn extends EventTarget {
  width = 300;
  height = 150;
  readonly style: Record<string, string> = {};
  readonly ownerDocument = new EventTarget();

  get clientWidth(): number {
    return Number.parseFloat(this.style.width) || this.width;
  }

  get clientHeight(): number {
    return Number.parseFloat(this.style.height) || this.height;
  }

  getRootNode(): EventTarget {
    return this.ownerDocument;
  }
}

function createCanvas(): HTMLCanvasElement {
  if (!globalThis.document?.createElement) return new CanvasStandIn() as unknown as HTMLCanvasElement;
  const canvas = document.createElement("canvas");
  canvas.style.display = "block";
  return canvas;
}

function setBox(box: THREE.Vector4, x: THREE.Vector4 | number, y = 0, width = 0, height = 0): void {
  if (typeof x === "number") box.set(x, y, width, height);
  else box.copy(x);
}

export class Surface {
  /** The canvas that frames are shown on. Without a page, an object with a canvas's size, style and events. */
  readonly domElement: HTMLCanvasElement;
  private readonly size: THREE.Vector2;
  private readonly viewport: THREE.Vector4;
  private readonly scissor: THREE.Vector4;
  private scissorTest = false;
  private pixelRatio = 1;
  protected readonly clearingColor = new THREE.Color(0);
  private clearAlpha: number;

  constructor(canvas: HTMLCanvasElement | OffscreenCanvas | undefined, alpha: boolean) {
    this.domElement = (canvas as HTMLCanvasElement | undefined) ?? createCanvas();
    const { width = 300, height = 150 } = this.domElement;
    this.size = new THREE.Vector2(width, height);
    this.viewport = new THREE.Vector4(0, 0, width, height);
    this.scissor = this.viewport.clone();
    this.clearAlpha = alpha ? 0 : 1;
  }

  /** In CSS pixels. The picture is `getPixelRatio()` times as wide and as high. */
  setSize(width: number, height: number, updateStyle = true): void {
    this.setDrawingBufferSize(width, height, this.pixelRatio);
    const { style } = this.domElement;
    if (updateStyle && style) Object.assign(style, { width: `${width}px`, height: `${height}px` });
  }

  getSize(target: THREE.Vector2): THREE.Vector2 {
    return target.copy(this.size);
  }

  setPixelRatio(pixelRatio: number | undefined): void {
    if (pixelRatio !== undefined) this.setDrawingBufferSize(this.size.x, this.size.y, pixelRatio);
  }

  getPixelRatio(): number {
    return this.pixelRatio;
  }

  setDrawingBufferSize(width: number, height: number, pixelRatio: number): void {
    this.size.set(width, height);
    this.pixelRatio = pixelRatio;
    const { x, y } = this.getDrawingBufferSize(new THREE.Vector2());
    // Setting a canvas's size wipes it, and the next frame is not there at once.
    if (this.domElement.width !== x) this.domElement.width = x;
    if (this.domElement.height !== y) this.domElement.height = y;
    this.viewport.set(0, 0, width, height);
  }

  getDrawingBufferSize(target: THREE.Vector2): THREE.Vector2 {
    return target.copy(this.size).multiplyScalar(this.pixelRatio).floor();
  }

  /** From the bottom left corner, in CSS pixels. */
  setViewport(x: THREE.Vector4 | number, y?: number, width?: number, height?: number): void {
    setBox(this.viewport, x, y, width, height);
  }

  getViewport(target: THREE.Vector4): THREE.Vector4 {
    return target.copy(this.viewport);
  }

  /** In the picture's pixels. */
  getCurrentViewport(target: THREE.Vector4): THREE.Vector4 {
    return target.copy(this.viewport).multiplyScalar(this.pixelRatio).round();
  }

  setScissor(x: THREE.Vector4 | number, y?: number, width?: number, height?: number): void {
    setBox(this.scissor, x, y, width, height);
  }

  getScissor(target: THREE.Vector4): THREE.Vector4 {
    return target.copy(this.scissor);
  }

  setScissorTest(isOn: boolean): void {
    this.scissorTest = isOn;
  }

  getScissorTest(): boolean {
    return this.scissorTest;
  }

  setClearColor(color: THREE.ColorRepresentation, alpha = 1): void {
    this.clearingColor.set(color);
    this.clearAlpha = alpha;
  }

  getClearColor(target: THREE.Color): THREE.Color {
    return target.copy(this.clearingColor);
  }

  setClearAlpha(alpha: number): void {
    this.clearAlpha = alpha;
  }

  getClearAlpha(): number {
    return this.clearAlpha;
  }

  /** The whole picture. A canvas of no size still has a pixel. */
  protected pictureArea(): Rectangle {
    return { x: 0, y: 0, width: this.domElement.width || 1, height: this.domElement.height || 1 };
  }

  /** `box` is from the bottom left corner. */
  protected areaOf(box = this.viewport, pixelRatio = this.pixelRatio): Rectangle {
    const whole = this.pictureArea();
    const { x, y, z: width, w: height } = box.clone().multiplyScalar(pixelRatio).round();
    // The picture's size is rounded down, and so may be a pixel less than a viewport that is meant to fill it.
    const isWhole = x === 0 && y === 0 && Math.abs(width - whole.width) <= 1 && Math.abs(height - whole.height) <= 1;
    return isWhole ? whole : { x, y: whole.height - y - height, width, height };
  }

  protected scissorArea(): Rectangle {
    return this.scissorTest ? this.areaOf(this.scissor) : this.pictureArea();
  }
}
