// Names the device of a session for people, such as "Firefox · Windows".

/** The order counts: each browser's User-Agent also names those below it. */
const BROWSERS = {
  Edge: /Edg\w*\//,
  Opera: /OPR\//,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  Windows: /Windows/,
  Android: /Android/,
  iOS: /iPhone|iPad/,
  macOS: /Macintosh/,
  Linux: /Linux/,
};

/** A program that is no known browser is named by the start of its User-Agent. */
export function deviceOf(userAgent: string): string {
  const names = [BROWSERS, SYSTEMS].flatMap(
    (known) => Object.entries(known).find(([, pattern]) => pattern.test(userAgent))?.[0] ?? [],
  );
  return names.join(' · ') || userAgent.slice(0, 40);
}
