import type { JSX } from "preact";

export interface HandleProps {
  label: string;
  ink: string;
  /** In the diagram's pixels. */
  at: number[];
  /** For screen readers. */
  value: { now: number; min: number; max: number; text: string };
  onDrag(to: number[]): void;
  /** An arrow key, as steps to the right and up. */
  onStep(right: number, up: number): void;
}

const ARROWS: Record<string, number[]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** A point of a diagram that the mouse, a finger or the arrow keys move. */
export function Handle({ label, ink, at: [x, y], value, onDrag, onStep }: HandleProps): JSX.Element {
  function onPointerMove({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    const handle = currentTarget as SVGGElement;
    const fromScreen = handle.ownerSVGElement?.getScreenCTM()?.inverse();
    if (!handle.hasPointerCapture(pointerId) || !fromScreen) return;
    const to = new DOMPoint(clientX, clientY).matrixTransform(fromScreen);
    onDrag([to.x, to.y]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const stride = event.shiftKey ? 5 : 1;
    onStep(stride * arrow[0], stride * arrow[1]);
  }

  return (
    <g
      class={`handle ${ink}`}
      transform={`translate(${x} ${y})`}
      role="slider"
      tabindex={0}
      aria-label={label}
      aria-valuenow={value.now}
      aria-valuemin={value.min}
      aria-valuemax={value.max}
      aria-valuetext={value.text}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={onPointerMove}
      // Browsers heed touch-action only on the outermost SVG element, where it would stop the page from scrolling.
      onTouchStart={(event) => event.preventDefault()}
      onKeyDown={onKeyDown}
    >
      <circle class="reach" r={20} />
      <circle class="halo" r={11} />
      <circle class="core" r={5.5} />
    </g>
  );
}
