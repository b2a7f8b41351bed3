// The CAPTCHA's characters as pen strokes, so that no font is needed. Those that look like another are left out.

/** Each pair of digits is a point: x from 0 to 6, and y from 0 at the top to 8. A space lifts the pen. */
export const GLYPHS: Readonly<Record<string, string>> = {
  A: '083068 1555',
  C: '6150200206285867',
  E: '60000868 0444',
  F: '600008 0444',
  H: '0008 6068 0464',
  J: '2060 505648180706',
  K: '0008 600468',
  L: '000868',
  M: '0800356068',
  N: '08006860',
  P: '08005061635404',
  R: '08005061635404 3468',
  T: '0060 3038',
  U: '000628486660',
  W: '0018335860',
  X: '0068 6008',
  Y: '003460 3438',
  3: '01104051533424 345557481807',
  4: '48400666',
  7: '006028',
};
