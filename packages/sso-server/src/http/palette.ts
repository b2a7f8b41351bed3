// Turns the organisation's colour into the accent colours of both schemes, readable whatever colour it is.

type Rgb = number[];

/** WCAG 2.2 §1.4.3 asks for 4.5. The rest is room for rounding. */
const LEAST_CONTRAST = 4.6;
const BLACK = [0, 0, 0];
const WHITE = [255, 255, 255];

/** `page` and `surface` are those of public/hallpass.css. `ink` is the way to more contrast. */
const LIGHT = { page: rgbOf('#f3f5f9'), surface: WHITE, ink: BLACK, tint: 0.08 };
const DARK = { page: rgbOf('#0f131a'), surface: rgbOf('#191f2a'), ink: WHITE, tint: 0.12 };

function rgbOf(hex: string): Rgb {
  return [...Buffer.from(hex.slice(1), 'hex')];
}

function hexOf(colour: Rgb): string {
  return `#${Buffer.from(colour).toString('hex')}`;
}

function mix(base: Rgb, added: Rgb, share: number): Rgb {
  return base.map((value, at) => Math.round(value + ((added[at] ?? 0) - value) * share));
}

/** WCAG 2.2, "relative luminance". */
function luminance(colour: Rgb): number {
  const [red = 0, green = 0, blue = 0] = colour
    .map((value) => value / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(one: Rgb, other: Rgb): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function variables(colour: Rgb, { page, surface, ink, tint: share }: typeof LIGHT): string {
  const tint = mix(surface, colour, share);
  const isReadable = (shade: Rgb): boolean =>
    [page, surface, tint].every((ground) => contrast(shade, ground) >= LEAST_CONTRAST);
  const shades = Array.from({ length: 100 }, (_, step) => mix(colour, ink, step / 100));
  const accent = shades.find(isReadable) ?? ink;
  const hover = mix(accent, ink, 0.2);
  return `:root { --accent: ${hexOf(accent)}; --accent-hover: ${hexOf(hover)}; --accent-tint: ${hexOf(tint)}; }`;
}

/** `hex` is `#rrggbb`. */
export function paletteCss(hex: string): string {
  const colour = rgbOf(hex);
  return `${variables(colour, LIGHT)}\n@media (prefers-color-scheme: dark) { ${variables(colour, DARK)} }\n`;
}
