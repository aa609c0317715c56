/** The colours that a word, its symbol and its part of a figure share: 0xRRGGBB on a light page and on a dark one. */
export const INKS = {
  red: [0xb92f26, 0xff8a80],
  green: [0x187033, 0x6fd48a],
  blue: [0x1f5fc4, 0x7fb2ff],
  purple: [0x7a3fc0, 0xc9a2ff],
  pink: [0xc2187a, 0xff7ac6],
  orange: [0x975200, 0xffb454],
  grey: [0x55524c, 0xb4b6bc],
  grid: [0xd6d2c9, 0x33363d],
};

export type Ink = keyof typeof INKS;

/** The inks as CSS variables. */
export function inkVariables(dark: boolean): Record<string, string> {
  return Object.fromEntries(
    Object.entries(INKS).map(([name, shades]) => [`--${name}`, `#${shades[Number(dark)].toString(16)}`]),
  );
}
