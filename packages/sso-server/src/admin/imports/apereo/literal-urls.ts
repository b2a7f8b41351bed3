// The URLs that a serviceId spells out, for a protocol that matches them exactly.

const MOST = 50;
/** A group with no group inside it. */
const GROUP = /\((?:\?:)?([^()]*)\)/;

/**
 * `isOpen` says that the pattern ended in `.*`, so the app may use a longer URL. Undefined if it has any other wildcard.
 * A bare dot is read as a dot, which is what its author meant, and is narrower.
 */
export function literalUrls(pattern: string): { urls: string[]; isOpen: boolean } | undefined {
  const choices = choicesIn(`(${pattern.replace(/^\(\?i\)/, '')})`);
  const urls = new Set<string>();
  let isOpen = false;
  for (const choice of choices ?? []) {
    const whole = choice.replace(/^\^|\$$/g, '');
    const body = whole.replace(/(?<!\\)\.\*$/, '');
    if (/[\\^$*+?[\]{}()|]/.test(body.replace(/\\\W/g, ''))) return undefined;
    isOpen ||= body !== whole;
    urls.add(body.replace(/\\(\W)/g, '$1'));
  }
  return choices && { urls: [...urls], isOpen };
}

function choicesIn(pattern: string): string[] | undefined {
  const open = [pattern];
  const plain: string[] = [];
  for (let next = open.shift(); next !== undefined; next = open.shift()) {
    const text = next;
    const group = GROUP.exec(text);
    if (group === null) plain.push(text);
    else open.push(...(group[1] ?? '').split('|').map((option) => text.replace(GROUP, () => option)));
    if (open.length + plain.length > MOST) return undefined;
  }
  return plain;
}
