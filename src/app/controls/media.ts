export const DARK = "(prefers-color-scheme: dark)";
export const REDUCED_MOTION = "(prefers-reduced-motion: reduce)";
