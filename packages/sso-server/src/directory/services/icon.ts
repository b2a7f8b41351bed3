// The picture that stands for a service on the account page.
import { z } from 'zod';

/** Every account page carries it, as 24 KB of image or less. */
const LARGEST_ICON = 24 * 1024;

const INLINE = /^data:image\/(png|jpeg|webp|svg\+xml);base64,[A-Za-z\d+/]+={0,2}$/;
/** The origin goes into a Content-Security-Policy, so it may hold nothing that has a meaning there. */
const REMOTE = /^https:\/\/[a-z\d.-]+(:\d+)?\/[!-~]*$/i;

export const serviceIcon = z
  .string()
  .max(Math.ceil(LARGEST_ICON / 3) * 4 + 32, 'use an image of at most 24 KB, or an https:// URL')
  .refine(
    (text) => INLINE.test(text) || (REMOTE.test(text) && URL.canParse(text)),
    'write the https:// URL of an image, or a base64 data: URL of an SVG, PNG, JPEG or WebP',
  );

/** The host that a browser must ask for this icon, if any. */
export function iconOrigin(icon: string | undefined): string | undefined {
  return icon !== undefined && REMOTE.test(icon) ? URL.parse(icon)?.origin : undefined;
}
