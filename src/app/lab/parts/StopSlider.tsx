import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { REDUCED_MOTION, useMedia } from "../../controls/hooks.ts";

interface StopSliderProps {
  label: string;
  /** `name` is for screen readers, and `face` is on the stop's button. */
  stops: { name: string; face: ComponentChildren }[];
  /** An index into `stops`, or between two. */
  place: number;
  onChange(place: number): void;
  /** Under the buttons. */
  children?: ComponentChildren;
}

const MS_PER_STOP = 900;

/** A slider with a button under each stop, which glides there. */
export function StopSlider({ label, stops, place, onChange, children }: StopSliderProps): JSX.Element {
  const still = useMedia(REDUCED_MOTION);
  const animation = useRef(0);
  const halt = (): void => cancelAnimationFrame(animation.current);
  useEffect(() => halt, []);

  function glide(to: number): void {
    halt();
    const start = performance.now();
    const duration = still ? 0 : MS_PER_STOP * Math.abs(to - place) ** 0.8;
    function tick(): void {
      const share = duration > 0 ? Math.min((performance.now() - start) / duration, 1) : 1;
      onChange(share < 1 ? place + (to - place) * share * share * (3 - 2 * share) : to);
      if (share < 1) animation.current = requestAnimationFrame(tick);
    }
    tick();
  }

  const [before, nearest, after] = [Math.floor, Math.round, Math.ceil].map((round) => stops[round(place)]);
  const isBetween = Math.abs(place - Math.round(place)) > 0.01;
  return (
    <div class="stages" style={{ "--stops": stops.length }}>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={
          isBetween ? `${Math.round(100 * (place % 1))}% from ${before?.name} to ${after?.name}` : nearest?.name
        }
        min={0}
        max={stops.length - 1}
        step={0.025}
        value={place}
        onInput={(event) => {
          halt();
          onChange(event.currentTarget.valueAsNumber);
        }}
      />
      <div class={stops.length > 7 ? "stops crowded" : "stops"}>
        {stops.map((stop, at) => (
          <button
            key={at}
            type="button"
            aria-label={typeof stop.face === "string" ? undefined : stop.name}
            aria-current={stop === nearest ? "step" : undefined}
            onClick={() => glide(at)}
          >
            {stop.face}
          </button>
        ))}
      </div>
      {children}
    </div>
  );
}
