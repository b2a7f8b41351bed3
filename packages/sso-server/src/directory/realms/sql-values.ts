// What the values in an SQL realm's rows mean: as text, as attributes, and as a user's state.
import { isUtf8 } from 'node:buffer';
import type { Attributes } from '../accounts/account.js';
import { type Profile, sortedSet } from './realm.js';
import type { SqlRow } from './sql-drivers.js';

type UserState = Pick<Profile, 'disabled' | 'locked'>;

/** Columns whose name says which value shuts a user out, and as what. */
const STATE_COLUMNS: { name: RegExp; state: keyof UserState; shutsOutIf: boolean }[] = [
  { name: /^(is_?)?(disabled|deleted|blocked|banned|suspended)$/, state: 'disabled', shutsOutIf: true },
  { name: /^(disabled|deleted)_at$/, state: 'disabled', shutsOutIf: true },
  { name: /^(is_?)?(enabled?|active)$|^account_?non_?expired$/, state: 'disabled', shutsOutIf: false },
  { name: /^(is_?|account_?)?locked$/, state: 'locked', shutsOutIf: true },
  { name: /^account_?non_?locked$/, state: 'locked', shutsOutIf: false },
];

/** Columns by which other apps shut users out, with values that differ from app to app. */
const UNCLEAR_COLUMN = /^(is_?)?(status|state|del_flag)$/;

/** MySQL gives a BIT as bytes, hence the NUL, and may write "never" as a date of zeros. */
const NO = /^(|\0+|0|f|false|n|no|off|0000-00-00[ 0:.]*)$/i;
/** An unknown word, such as "pending", must not let anyone in. */
const YES =
  /^(t|true|y|yes|on|x|a|active|activated|enabled?|ja|wahr|oui|vrai|s[ií]|是|启用|-?[1-9]\d*(\.0+)?)$/i;

export function stateOf(row: SqlRow): UserState {
  const state = { disabled: false, locked: false };
  for (const [column, value] of Object.entries(row)) {
    const rule = STATE_COLUMNS.find(({ name }) => name.test(column));
    if (!rule) continue;
    const isSetBit = Buffer.isBuffer(value) && /^(00)*01$/.test(value.toString('hex'));
    const text = isSetBit ? '1' : textOf(value).trim();
    if (!(rule.shutsOutIf ? NO : YES).test(text)) state[rule.state] = true;
  }
  return state;
}

export function unclearColumns(row: SqlRow): string[] {
  return Object.keys(row).filter((column) => UNCLEAR_COLUMN.test(column));
}

/** For names and passwords, which some apps keep in binary columns. Bytes that are no text stay distinct. */
export function textOf(value: unknown): string {
  if (Buffer.isBuffer(value)) return value.toString(isUtf8(value) ? 'utf8' : 'base64');
  if (value instanceof Date) return value.toISOString();
  if (value && typeof value === 'object') return JSON.stringify(value);
  return String(value ?? '');
}

/** For attributes and ids: bytes are always base64, so that their form never depends on their value. */
export function datumOf(value: unknown): string {
  return Buffer.isBuffer(value) ? value.toString('base64') : textOf(value);
}

export function attributesOf(rows: SqlRow[]): Attributes {
  const valuesOf = (name: string): string[] =>
    sortedSet(rows.flatMap((row) => row[name]).map(datumOf)).filter(Boolean);
  return Object.fromEntries(Object.keys(rows[0] ?? {}).map((name) => [name, valuesOf(name)]));
}
