// The one place that reads people's files, whatever their encoding and line ends.
import { isAscii, isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { InputError, messageOf } from '../errors.js';

export interface ReadOptions {
  /** For a file with no byte-order mark, such as `gbk`. Left out, the bytes decide. */
  encoding?: string | undefined;
  /** How the operator can name an encoding, for messages: `--encoding` by default, null if they cannot. */
  flag?: string | null;
  /** Is told when the text may be wrong although it could be decoded, as after a guess at the code page. */
  warn?: (message: string) => void;
}

/** Longer marks come first, since UTF-32's starts with UTF-16's. */
const MARKS: readonly [hex: string, encoding: string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['84319533', 'gb18030'],
];

const CODE_PAGE_NAMES = { 'windows-1252': 'Windows-1252 (Western European)', gb18030: 'GBK (Chinese)' };

const READ_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path',
  EISDIR: 'this is a folder. Name a file in it',
  EACCES: 'this account may not read the file. Check its owner and mode',
};

/** The text has no byte-order mark, and its lines end in "\n". */
export async function readText(path: string, options: ReadOptions = {}): Promise<string> {
  return decodeText(await readBytes(path), path, options);
}

export function readBytes(path: string): Promise<Buffer> {
  return readFile(path).catch((error: NodeJS.ErrnoException): never => {
    throw new InputError(`${path}: ${READ_PROBLEMS[error.code ?? ''] ?? messageOf(error)}.`);
  });
}

/** As `readText`, for bytes from elsewhere. `name` is for messages. */
export async function decodeText(bytes: Buffer, name: string, options: ReadOptions = {}): Promise<string> {
  const { flag = '--encoding', warn } = options;
  const start = bytes.toString('hex', 0, 4);
  if (start === '504b0304' || start === 'd0cf11e0') {
    throw new InputError(`${name}: this is a workbook or an archive, not text. Save it as "CSV UTF-8".`);
  }
  const marked = MARKS.find(([hex]) => start.startsWith(hex))?.[1];
  const encoding = marked ?? options.encoding ?? (await detectEncoding(bytes, name, flag, warn));
  const text = (await decode(bytes, encoding, name)).replace(/^\uFEFF+/, '').replace(/\r+\n?/g, asLineFeeds);

  const damaged = encoding === 'utf-8' && isUtf8(bytes) ? -1 : text.indexOf('\uFFFD');
  const fault = Math.max(damaged, text.indexOf('\0'));
  if (fault >= 0) {
    const line = text.slice(0, fault).split('\n').length;
    const otherFix = flag && !marked ? `, or name its real encoding with ${flag}` : '';
    throw new InputError(`${name}, line ${line}: this is not ${encoding} text. Save it as UTF-8${otherFix}.`);
  }
  if (!marked && !/^utf/i.test(encoding) && !isAscii(bytes) && isUtf8(bytes)) {
    warn?.(`${name}: it was read as ${encoding}, but looks like UTF-8. If it is, leave out ${flag}.`);
  }
  // DOS tools end a file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** Carriage returns before a line feed belong to it. Alone, each ends a line. */
function asLineFeeds(run: string): string {
  return run.endsWith('\n') ? '\n' : '\n'.repeat(run.length);
}

async function detectEncoding(
  bytes: Buffer,
  name: string,
  flag: string | null,
  warn: ReadOptions['warn'],
): Promise<string> {
  const wide = unmarkedUtf16(bytes);
  if (wide) return wide;
  if (isUtf8(bytes)) return 'utf-8';
  const declared = /^\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(
    bytes.toString('latin1', 0, 200),
  )?.[1];
  if (declared !== undefined && !/^utf/i.test(declared)) return declared;
  const { guessCodePage, firstDoubt } = await import('./code-page.js');
  const guess = guessCodePage(bytes);
  const { line, western, chinese } = firstDoubt(bytes);
  if (guess) {
    const otherFix = flag ? `, or name its encoding, such as ${flag} cp949 for Korean` : '';
    warn?.(
      `${name}, line ${line}: this is not UTF-8, so it was read as ${CODE_PAGE_NAMES[guess]}, which is a guess. ` +
        `If that is wrong, names and passwords are misread: save it as UTF-8${otherFix}.`,
    );
    return guess;
  }
  const otherFix = flag ? `, or name its encoding: ${flag} windows-1252, ${flag} gbk or another` : '';
  throw new InputError(
    `${name}, line ${line}: the file is not UTF-8, and its bytes do not show what it is ` +
      `("${western}" in Windows-1252, "${chinese}" in GBK). Save it as UTF-8${otherFix}.`,
  );
}

/** Other text holds no zero bytes. In UTF-16 every ASCII character has one, always on the same side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const even = sample.filter((byte, index) => byte === 0 && index % 2 === 0).length;
  const odd = sample.filter((byte, index) => byte === 0 && index % 2 === 1).length;
  if (Math.abs(even - odd) * 20 <= sample.length) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

async function decode(bytes: Buffer, encoding: string, name: string): Promise<string> {
  if (encoding === 'utf-8') return bytes.toString('utf8');
  // Node.js 20's own TextDecoder reads Windows-1252 as Latin-1, which loses "€" and "’".
  const { default: iconv } = await import('iconv-lite');
  if (iconv.encodingExists(encoding)) return iconv.decode(bytes, encoding);
  throw new InputError(`${name}: "${encoding}" is not a known encoding. Try utf-8, windows-1252 or gbk.`);
}
