/** A step of the user's hand. `x` runs right and `y` down, in lengths of the picture's shorter side. */
export type Gesture = { type: "turn" | "pan"; x: number; y: number } | { type: "zoom"; factor: number };

interface GestureHandlers {
  onGesture(gesture: Gesture): void;
  onTap?(x: number, y: number): void;
  /** Whether the wheel zooms, and so does not scroll. A pinch always zooms. Left out: yes. */
  takesWheel?(): boolean;
}

/** A press may wander this many CSS pixels and still be a tap. */
const TAP_SLACK = 4;
const KEY_STEP = 1 / 24;
const ARROWS: Record<string, number[]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const ZOOM_KEYS: Record<string, number> = { "+": 1.2, "=": 1.2, "-": 1 / 1.2, _: 1 / 1.2 };
/** CSS pixels in each of a wheel event's units: pixel, line, page. */
const WHEEL_UNITS = [1, 32, 400];

function keyGesture({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): Gesture | undefined {
  if (ctrlKey || metaKey || altKey) return undefined;
  if (key in ZOOM_KEYS) return { type: "zoom", factor: ZOOM_KEYS[key] };
  if (!(key in ARROWS)) return undefined;
  const [x, y] = ARROWS[key];
  return { type: shiftKey ? "pan" : "turn", x: x * KEY_STEP, y: y * KEY_STEP };
}

function wheelGesture({ deltaY, deltaMode, ctrlKey }: WheelEvent): Gesture {
  // A pinch on a trackpad arrives as small wheel steps with Control held.
  const pixels = deltaY * WHEEL_UNITS[deltaMode] * (ctrlKey ? 6 : 1);
  return { type: "zoom", factor: Math.exp(-Math.max(-400, Math.min(400, pixels)) / 700) };
}

function distance(a: PointerEvent, b: PointerEvent): number {
  return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
}

/** Turns mouse, touch and keyboard input on an element into gestures. Gives a function that stops listening. */
export function listenForGestures(element: HTMLElement, handlers: GestureHandlers): () => void {
  const { onGesture, onTap, takesWheel = (): boolean => true } = handlers;
  const listening = new AbortController();
  const options = { signal: listening.signal, passive: false };
  const pointers = new Map<number, PointerEvent>();
  let dragged = false;

  function press(event: PointerEvent): void {
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
    dragged = pointers.size > 1;
  }

  function move(event: PointerEvent): void {
    const last = pointers.get(event.pointerId);
    if (!last || (!dragged && distance(last, event) < TAP_SLACK)) return;
    dragged = true;
    pointers.set(event.pointerId, event);
    // Each of several fingers moves their midpoint by its share.
    const unit = Math.min(element.clientWidth, element.clientHeight) * pointers.size;
    const other = [...pointers.values()].find((pointer) => pointer !== event);
    const pans = other !== undefined || event.shiftKey || event.buttons > 1;
    const x = (event.clientX - last.clientX) / unit;
    onGesture({ type: pans ? "pan" : "turn", x, y: (event.clientY - last.clientY) / unit });
    if (other) onGesture({ type: "zoom", factor: (distance(event, other) + 1) / (distance(last, other) + 1) });
  }

  function release(event: PointerEvent): void {
    if (!pointers.delete(event.pointerId) || dragged || event.type !== "pointerup" || event.button !== 0) return;
    const box = element.getBoundingClientRect();
    onTap?.((event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height);
  }

  function claim(event: Event, gesture?: Gesture): void {
    if (!gesture) return;
    event.preventDefault();
    onGesture(gesture);
  }

  element.addEventListener("pointerdown", press, options);
  element.addEventListener("pointermove", move, options);
  element.addEventListener("pointerup", release, options);
  element.addEventListener("pointercancel", release, options);
  element.addEventListener(
    "wheel",
    (event) => (event.ctrlKey || takesWheel()) && claim(event, wheelGesture(event)),
    options,
  );
  element.addEventListener("keydown", (event) => claim(event, keyGesture(event)), options);
  element.addEventListener("contextmenu", (event) => event.preventDefault(), options);
  return () => listening.abort();
}
