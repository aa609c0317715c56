import type { JSX } from "preact";
import { useLoaded } from "./useLoaded.ts";
import "./write.css";

/** All ten stages, and the teapot that turns once they pass. */
export function OwnTeapot(): JSX.Element {
  const { module, notice } = useLoaded(() => import("./Turntable.tsx"));
  return module ? <module.Turntable /> : <p role="status">{notice}</p>;
}
