// Recognises a password that is only a name in disguise: repeated, backwards, with look-alike digits, or with a year added.

const LOOK_ALIKES: Readonly<Record<string, string>> = {
  a: '4@',
  e: '3',
  i: '1!',
  l: '1',
  o: '0',
  s: '5$',
  t: '7',
};
const SEPARATOR = '[^\\p{L}\\p{N}]';

/** A shorter word of a name, such as "of", turns up in good passwords by chance. */
const SHORTEST_WORD = 3;
/** What is added to the names must be at least this long; or, if it is no more than digits and signs, that long. */
const SHORTEST_ADDITION = 4;
const SHORTEST_NUMBER = 12;

function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

/** The whole name, that backwards, and each of its words: as lists of letters and digits. */
function spellingsOf(name: string): string[][] {
  const words = fold(name).match(/[\p{L}\p{N}]+/gu) ?? [];
  const whole = [...words.join('')];
  const parts = words.map((word) => [...word]).filter(({ length }) => length >= SHORTEST_WORD);
  return whole.length === 0 ? [] : [whole, whole.toReversed(), ...parts];
}

export function isMadeOfNames(password: string, names: readonly string[]): boolean {
  const patterns = names
    .flatMap(spellingsOf)
    .sort((a, b) => b.length - a.length)
    .map((letters) =>
      letters.map((letter) => `[${letter}${LOOK_ALIKES[letter] ?? ''}]`).join(`${SEPARATOR}?`),
    );
  const folded = fold(password);
  const added = folded.replace(new RegExp(patterns.join('|'), 'gu'), '');
  if (added === folded) return false;
  const hasWord = (added.match(/\p{L}/gu) ?? []).length > 1;
  return [...added].length < (hasWord ? SHORTEST_ADDITION : SHORTEST_NUMBER);
}
