// `--icon`: a URL as it stands, or a file, which is stored with the service so that every node has it.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { messageOf } from '../system/errors.js';

const TYPES: Record<string, string> = {
  '.svg': 'svg+xml',
  '.png': 'png',
  '.jpg': 'jpeg',
  '.jpeg': 'jpeg',
  '.webp': 'webp',
};

export function iconArgument(given: string): string {
  if (given === '' || /^(https?|data):/i.test(given)) return given;
  const type = TYPES[extname(given).toLowerCase()];
  if (type === undefined)
    throw new InvalidArgumentError('Name an SVG, PNG, JPEG or WebP file, or an https:// URL.');
  try {
    return `data:image/${type};base64,${readFileSync(given, 'base64')}`;
  } catch (error) {
    throw new InvalidArgumentError(`It cannot be read (${messageOf(error)}). Check the path.`);
  }
}
