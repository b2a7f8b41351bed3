// Spots URL patterns that admit hosts which the operator probably does not own.
import { isQuantifier, opensGroup, tokensOf } from './java-pattern.js';

// A shape is a URL that the pattern accepts, with a mark wherever the pattern leaves a choice. The marks stand for any
// text, for text without a "/", and for an unescaped ".". They are private-use characters, which no URL holds.
const ANY_TEXT = '\u{E000}';
const HOST_TEXT = '\u{E001}';
const BARE_DOT = '\u{E002}';
const MAX_SHAPES = 512;

function accepts(atom: string, character: string): boolean {
  return new RegExp(atom.replace(/\\x\{\w+\}/g, '')).test(character);
}

function shapeOf(atom: string, repeats: boolean): string {
  if (atom === '.') return repeats ? ANY_TEXT : BARE_DOT;
  if (/^(?:[$^]|\\[AzbB]|\(\?.*\))$/.test(atom)) return '';
  if (!/^(?:\[.|\\[dDsSwW])/s.test(atom)) return atom.slice(-1);
  const letters = [...'abcdefghijklmnopqrstuvwxyz'].filter((letter) => accepts(atom, letter));
  if (letters.length > 0 && repeats) return accepts(atom, '/') ? ANY_TEXT : HOST_TEXT;
  return letters[0] ?? [...'0./?:'].find((character) => accepts(atom, character)) ?? '';
}

/** Takes tokens up to the end of the current group. */
function shapesOf(tokens: string[]): string[] {
  const alternatives: string[] = [];
  let shapes = [''];
  for (let token = tokens.shift(); token !== undefined && token !== ')'; token = tokens.shift()) {
    if (token === '|') {
      alternatives.push(...shapes);
      shapes = [''];
      continue;
    }
    const group = opensGroup(token) ? shapesOf(tokens) : undefined;
    const quantifier = isQuantifier(tokens[0] ?? '') ? String(tokens.shift()) : '';
    const repeats = /^[*+{]/.test(quantifier);
    const choices = group?.map((shape) => (repeats && shape === BARE_DOT ? ANY_TEXT : shape)) ?? [
      shapeOf(token, repeats),
    ];
    if (/^(?:[*?]|\{0)/.test(quantifier)) choices.push('');
    shapes = shapes.flatMap((start) => choices.map((choice) => start + choice)).slice(0, MAX_SHAPES);
  }
  return [...alternatives, ...shapes];
}

function hostOf(shape: string): string {
  const start = shape.indexOf('//');
  const scheme = start === -1 ? shape : shape.slice(0, start);
  if (scheme.includes(ANY_TEXT)) return ANY_TEXT;
  return start === -1 ? '' : shape.slice(start + 2).replace(/[/?:].*/s, '');
}

/** `pattern` is valid RE2. */
export function openHostProblem(pattern: string): string | undefined {
  const hosts = shapesOf(tokensOf(pattern)).map(hostOf);
  const domainOf = (host: string): string => host.replaceAll(BARE_DOT, '.').split('.').slice(-2).join('.');
  if (hosts.some((host) => host.includes(ANY_TEXT) || domainOf(host).includes(HOST_TEXT))) {
    return (
      "has an open-ended host, so a stranger's site can match it and be given tickets. " +
      'Spell out the domain and end it with "/", as in https://[^/]+\\.example\\.org/.*'
    );
  }
  if (hosts.some((host) => host.includes(BARE_DOT))) {
    return 'has a bare "." in its host, which matches any character and so other hosts too. Write "\\."';
  }
  return undefined;
}
