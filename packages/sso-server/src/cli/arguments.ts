// Reads arguments of kinds that several commands take.
import { InvalidArgumentError } from 'commander';
import { InputError } from '../system/errors.js';

/** For an option that may be given several times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** For an option that may be given several times, or once with commas. An empty value gives an empty list. */
export function commaList(value: string, earlier: string[] = []): string[] {
  return [
    ...earlier,
    ...value
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean),
  ];
}

export function nameAndValue(text: string): [name: string, value: string] {
  const [, name, value = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write it as name=value.');
  return [name, value];
}

export function wholeNumber(value: string): number {
  if (!/^[1-9]\d{0,8}$/.test(value)) throw new InvalidArgumentError('Give a whole number above zero.');
  return Number(value);
}

/** Fails if an unwanted item is not there, so that a typing error does not look like a right taken away. `missing` starts the message. */
export function without(stored: string[], unwanted: string[], missing: string): string[] {
  const absent = unwanted.find((item) => !stored.includes(item));
  if (absent !== undefined)
    throw new InputError(`${missing} "${absent}", only: ${stored.join(' ') || 'none'}. Nothing was changed.`);
  return stored.filter((item) => !unwanted.includes(item));
}

export function requireOptions(options: object): void {
  if (Object.keys(options).length === 0)
    throw new InputError('Give something to change. Add --help to see the options.');
}
