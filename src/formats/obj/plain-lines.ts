// Hands runs of plainly written lines to the kernel (kernels/meshes/obj.ts), which reads them several times as fast.
import type { Workbench } from "../geometry/workbench.ts";
import { OBJ_LIST_BYTES, OBJ_WINDOW, ObjList } from "../kernels/meshes/layout.ts";
import { DoubleList, type IntList } from "../parsing/list.ts";
import type { Scanner } from "../parsing/scanner.ts";

export class PlainLines {
  private readonly scanner: Scanner;
  private readonly lists: (DoubleList | IntList)[];
  private readonly bench: Workbench;
  /** In the kernel's memory: a window on the file, room for what each list gains, and the lists' lengths. */
  private readonly text: Uint8Array;
  private readonly gains: number;
  private readonly lengths: Int32Array;
  /** Where the window starts in the file. */
  private start = -OBJ_WINDOW;

  /** `lists` are in the order of `ObjList`. Nothing else may use `bench` meanwhile. */
  constructor(scanner: Scanner, lists: (DoubleList | IntList)[], bench: Workbench) {
    this.scanner = scanner;
    this.lists = lists;
    this.bench = bench;
    const [text, lengths] = [bench.reserve(OBJ_WINDOW + 1), bench.reserve(4 * (ObjList.COUNT + 1))];
    this.gains = bench.reserve(ObjList.COUNT * OBJ_LIST_BYTES);
    this.text = bench.view(Uint8Array, text, OBJ_WINDOW + 1);
    this.lengths = bench.view(Int32Array, lengths, ObjList.COUNT + 1);
  }

  /** Moves the scanner past the plain lines that come next, and adds their values to the lists. False if there are none. */
  read(): boolean {
    const { scanner, lists, bench, text, lengths } = this;
    if (scanner.at >= this.start + OBJ_WINDOW) this.moveWindow();
    for (let list = 0; list < ObjList.COUNT; list++) lengths[list] = lists[list].length;
    lengths[ObjList.COUNT] = scanner.line;
    const from = text.byteOffset + scanner.at - this.start;
    const taken = bench.kernel.readObjLines(from, this.gains, lengths.byteOffset) - from;
    if (taken === 0) return false;
    scanner.at += taken;
    scanner.line = lengths[ObjList.COUNT];
    for (const [index, list] of lists.entries()) {
      const [address, gained] = [this.gains + index * OBJ_LIST_BYTES, lengths[index] - list.length];
      if (gained === 0) continue;
      if (list instanceof DoubleList) list.append(bench.view(Float64Array, address, gained));
      else list.append(bench.view(Int32Array, address, gained));
    }
    return true;
  }

  private moveWindow(): void {
    const { bytes, at } = this.scanner;
    const window = bytes.subarray(at, at + OBJ_WINDOW);
    this.text.set(window);
    this.text[window.length] = 0;
    this.start = at;
  }
}
