// Draws a text as a distorted PNG. The randomness here only varies the picture, and guards no secret.
import { encode } from 'fast-png';
import { GLYPHS } from './captcha-glyphs.js';

const WIDTH = 260;
const HEIGHT = 84;
const PAPER = 244;
const INK = 40;

type Point = [x: number, y: number];

function between(low: number, high: number): number {
  return low + Math.random() * (high - low);
}

export function drawCaptcha(text: string): Uint8Array {
  const pixels = new Uint8Array(WIDTH * HEIGHT).fill(PAPER);
  const [across, down] = [between(0, 7), between(0, 7)];
  const warp = ([x, y]: Point): Point => [
    x + 2.5 * Math.sin(y / 10 + across),
    y + 5 * Math.sin(x / 24 + down),
  ];

  const advance = 39;
  const left = (WIDTH - advance * (text.length - 1)) / 2 + between(-14, 14);
  for (const [index, character] of [...text].entries()) {
    const centre: Point = [left + index * advance + between(-2, 2), HEIGHT / 2 + between(-6, 6)];
    for (const stroke of strokesOf(character, centre)) drawLine(pixels, stroke, warp, between(1.9, 2.4));
  }
  for (let line = 0; line < 2; line++) {
    const points = [0, WIDTH / 2, WIDTH].map((x): Point => [x, between(18, HEIGHT - 18)]);
    drawLine(pixels, points, warp, between(0.8, 1.2));
  }
  for (let speck = 0; speck < 70; speck++) {
    drawDot(pixels, [between(0, WIDTH), between(0, HEIGHT)], between(0.6, 1.5));
  }
  return encode({ width: WIDTH, height: HEIGHT, data: pixels, channels: 1 }, { zlib: { level: 1 } });
}

function strokesOf(character: string, [centreX, centreY]: Point): Point[][] {
  const angle = between(-0.3, 0.3);
  const [scaleX, scaleY] = [between(4.2, 5), between(4.6, 5.6)];
  const place = (digits: string): Point => {
    const x = (Number(digits[0]) - 3) * scaleX + between(-1, 1);
    const y = (Number(digits[1]) - 4) * scaleY + between(-1, 1);
    return [
      centreX + x * Math.cos(angle) - y * Math.sin(angle),
      centreY + x * Math.sin(angle) + y * Math.cos(angle),
    ];
  };
  return (GLYPHS[character] ?? '').split(' ').map((stroke) => (stroke.match(/../g) ?? []).map(place));
}

function drawLine(pixels: Uint8Array, points: Point[], warp: (point: Point) => Point, radius: number): void {
  for (const [index, [toX, toY]] of points.entries()) {
    const [x, y] = points[index - 1] ?? [toX, toY];
    const steps = Math.ceil(Math.hypot(toX - x, toY - y));
    for (let step = 1; step <= steps; step++) {
      drawDot(pixels, warp([x + ((toX - x) * step) / steps, y + ((toY - y) * step) / steps]), radius);
    }
  }
}

function drawDot(pixels: Uint8Array, [centreX, centreY]: Point, radius: number): void {
  for (let y = Math.max(Math.floor(centreY - radius), 0); y < Math.min(centreY + radius + 1, HEIGHT); y++) {
    for (let x = Math.max(Math.floor(centreX - radius), 0); x < Math.min(centreX + radius + 1, WIDTH); x++) {
      const cover = Math.min(radius + 0.5 - Math.sqrt((x - centreX) ** 2 + (y - centreY) ** 2), 1);
      const at = y * WIDTH + x;
      pixels[at] = Math.min(pixels[at] ?? PAPER, PAPER - cover * (PAPER - INK));
    }
  }
}
