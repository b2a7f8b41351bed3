// Ant path patterns: `?` is one character, `*` any within a segment, and `**` any number of segments.

/** Answers as Shiro's `AntPathMatcher` does: letter case and a trailing slash both count. */
export function matchPath(pattern: string, path: string): boolean {
  if (pattern.startsWith('/') !== path.startsWith('/')) return false;
  const wanted = segmentsOf(pattern);
  const given = segmentsOf(path);
  if (wanted.includes('**')) return matchSegments(wanted, given);
  if (matchSegments(wanted, given)) return pattern.endsWith('/') === path.endsWith('/');
  return path.endsWith('/') && wanted.at(-1) === '*' && matchSegments(wanted.slice(0, -1), given);
}

/** This runs at every request, and the loop takes a fraction of the time of `split` and `filter`. */
export function segmentsOf(path: string): string[] {
  const segments: string[] = [];
  for (let start = 0; start < path.length; ) {
    const slash = path.indexOf('/', start);
    const end = slash === -1 ? path.length : slash;
    if (end > start) segments.push(path.slice(start, end));
    start = end + 1;
  }
  return segments;
}

export function matchSegments(pattern: readonly string[], path: readonly string[]): boolean {
  return matchSequence(pattern, path, '**', matchSegment);
}

function matchSegment(pattern: string, segment: string): boolean {
  return pattern === segment || matchSequence(pattern, segment, '*', matchCharacter);
}

function matchCharacter(pattern: string, character: string): boolean {
  return pattern === character || pattern === '?';
}

/** On a mismatch only the latest star takes one more item, so the work is at most pattern × input. */
function matchSequence(
  pattern: ArrayLike<string>,
  input: ArrayLike<string>,
  star: string,
  matchItem: (pattern: string, item: string) => boolean,
): boolean {
  let position = 0;
  let afterStar = -1;
  let takenByStar = 0;
  for (let index = 0; index < input.length; ) {
    const expected = position < pattern.length ? pattern[position] : undefined;
    if (expected === star) {
      afterStar = ++position;
      takenByStar = index;
    } else if (expected !== undefined && matchItem(expected, input[index] ?? '')) {
      position++;
      index++;
    } else if (afterStar === -1) {
      return false;
    } else {
      position = afterStar;
      index = ++takenByStar;
    }
  }
  while (position < pattern.length && pattern[position] === star) position++;
  return position === pattern.length;
}
