// Tells Windows-1252 from GBK where the bytes make it clear. General detectors always give an answer, and on a
// short list of names it is often wrong; a wrong answer here would change people's names and passwords.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

const NON_ASCII_RUN = /([A-Za-z]?)([\u0080-\uffff]+)(?=([A-Za-z]?))/g;
const WITHIN_WESTERN_WORD = /^[À-ÖØ-öø-ÿŒœŠšŽžŸºª‘’“”„«»–—…´·°®™€§¿¡\u00a0]{1,3}$/;
const KOREAN_NAME_SYLLABLES =
  '김이박최정강조윤장임한오서신권황안송전홍민준지현수영연우진은희성호재미예하도경동길철';

export function guessCodePage(bytes: Buffer): 'windows-1252' | 'gb18030' | undefined {
  const western = readsAsWestern(iconv.decode(bytes, 'windows-1252'));
  // GB18030 contains GBK.
  const chineseText = iconv.decode(bytes, 'gb18030');
  const chinese = !chineseText.includes('\uFFFD') && isMostlyEverydayChinese(bytes) && !mayBeKorean(bytes);
  if (western === chinese) return undefined;
  if (western) return 'windows-1252';
  // Lone Han characters inside Latin words are what damaged UTF-8 looks like.
  return /\p{sc=Han}{2}|(?<![A-Za-z])\p{sc=Han}(?![A-Za-z])/u.test(chineseText) ? 'gb18030' : undefined;
}

/** The first letters that are not UTF-8, read both ways, for the operator to choose by. */
export function firstDoubt(bytes: Buffer): { line: number; western: string; chinese: string } {
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const index = lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')));
  // Only the letters in doubt are shown, since the word around them may be a password.
  const word = Buffer.from(/[\x80-\xff]{1,4}/.exec(lines[index] ?? '')?.[0] ?? '', 'latin1');
  return { line: index + 1, western: iconv.decode(word, 'windows-1252'), chinese: iconv.decode(word, 'gbk') };
}

/** In Western text, accents and typographic marks come a few at a time, and only a single one stands alone. */
function readsAsWestern(text: string): boolean {
  for (const [, before, run = '', after] of text.matchAll(NON_ASCII_RUN)) {
    if (run.includes('\uFFFD')) return false;
    const fits = before || after ? WITHIN_WESTERN_WORD.test(run) : run.replaceAll('\u00a0', '').length <= 1;
    if (!fits) return false;
  }
  return true;
}

/** GB 2312 keeps punctuation in rows A1 to A3, and its 3,755 everyday characters in rows B0 to D7. */
function isMostlyEverydayChinese(bytes: Buffer): boolean {
  let all = 0;
  let everyday = 0;
  for (let at = bytes.findIndex((byte) => byte > 0x80); at < bytes.length; at++) {
    const row = bytes[at] ?? 0;
    if (row <= 0x80) continue;
    const cell = bytes[++at] ?? 0;
    all++;
    if (cell >= 0xa1 && ((row >= 0xa1 && row <= 0xa3) || (row >= 0xb0 && row <= 0xd7))) everyday++;
  }
  return everyday >= all * 0.6;
}

/**
 * Korean's code page puts Hangul on the same bytes as many of GBK's everyday characters, so such text is valid in both.
 * It counts as Korean if it is rich in the syllables of Korean names, or is long and all Hangul. A few words can slip by.
 */
function mayBeKorean(bytes: Buffer): boolean {
  const letters = [...iconv.decode(bytes, 'euc-kr').replace(/\p{ASCII}+/gu, '')];
  const inNames = letters.filter((letter) => KOREAN_NAME_SYLLABLES.includes(letter)).length;
  const isAllHangul = letters.every((letter) => /\p{sc=Hangul}/u.test(letter));
  return isAllHangul
    ? inNames > letters.length / 2 || new Set(letters).size >= 12
    : inNames > letters.length / 3 + 2;
}
