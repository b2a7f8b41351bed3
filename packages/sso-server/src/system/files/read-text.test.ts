import { scratchFile } from '@hallpass/test-rig';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readText } from './read-text.js';

const WESTERN = 'name,city\nZoë O’Neil,Zürich\nConceição,São Paulo\nGröße,5 €\n';
const CHINESE = 'name,city\n张伟,武汉\nli娜,北京（海淀）\n';
const read = (bytes: Buffer | string, options = {}) => readText(scratchFile('people.csv', bytes), options);

test.each([
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16le', false],
  ['utf-16be', true],
  ['utf-16be', false],
  ['utf-32le', true],
])('%s reads like UTF-8 (with a mark: %s)', async (encoding, addBOM) => {
  expect(await read(iconv.encode(WESTERN + CHINESE, encoding, { addBOM }))).toBe(WESTERN + CHINESE);
});

test.each([
  ['windows-1252', WESTERN],
  ['windows-1252', 'Müller\n'],
  ['gbk', CHINESE],
  ['gbk', 'zhang,张三\n'],
  ['gbk', '李明,陈红,刘芳\n'],
])('%s is recognised where its bytes make it clear', async (encoding, text) => {
  expect(await read(iconv.encode(text, encoding))).toBe(text);
});

test.each([
  ['windows-1252', 'name\nCONCEIÇÃO\n'],
  ['gbk', 'name\nli李\n'],
  ['windows-1251', 'name\nИван Петров\n'],
  ['windows-1250', 'name\nŁukasz\n'],
  ['euc-kr', 'name\n김민준 이서연\n'],
  ['shift_jis', 'name\n山田太郎\n'],
])('doubtful %s stops with the line and the flag, which settles it', async (encoding, text) => {
  const bytes = iconv.encode(text, encoding);
  await expect(read(bytes)).rejects.toThrow(/people.csv, line 2: .*--encoding/);
  expect(await read(bytes, { encoding })).toBe(text);
});

test('a file that mixes UTF-8 and Windows-1252 is not taken for either', async () => {
  const bytes = Buffer.concat([Buffer.from('José\nRenée\n'), iconv.encode('Hélene\n', 'windows-1252')]);
  await expect(read(bytes)).rejects.toThrow('line 3');
  await expect(read(bytes, { encoding: 'utf-8' })).rejects.toThrow('line 3: this is not utf-8');
});

test('every kind of line end becomes a line feed', async () => {
  expect(await read('a\r\nb\rc\r\r\nd\n\x1a')).toBe('a\nb\nc\nd\n');
});

test('a missing file, a workbook and an unknown encoding each name the fix', async () => {
  await expect(readText('no-such.csv')).rejects.toThrow('no-such.csv: there is no such file');
  await expect(read('PK\x03\x04')).rejects.toThrow('Save it as "CSV UTF-8"');
  await expect(read('a', { encoding: 'ansi' })).rejects.toThrow('"ansi" is not a known encoding');
});
