// A logger that counts repeated lines in place of writing them, so that no flood of requests can fill the disk.
import type { Logger } from 'pino';
import type { Clock } from '../../system/clock.js';
import { createRepeats, type Group } from './repeats.js';

/** `debug` is left alone: whoever switches it on wants every line. */
const LEVELS = ['info', 'warn', 'error'] as const;

/** Lines in a minute, for each level. */
const ALIKE = 20;
const OF_ONE_KIND = 100;
const IN_ALL = 500;

interface Line {
  level: (typeof LEVELS)[number];
  /** The first words of the message. Later ones may quote the request. */
  kind: string | undefined;
  address: unknown;
  user: unknown;
}

export interface BoundedLogger {
  logger: Logger;
  /** Writes the counts so far. */
  drain(): void;
}

export function boundLogger(plain: Logger, clock: Clock): BoundedLogger {
  const repeats = createRepeats<Line>(clock, {
    groupsOf,
    merge,
    writeCount: ({ level, ...common }: Line, count: number): void =>
      plain[level]({ ...common, count }, 'repeated lines were counted and left out'),
  });
  const logger = plain.child({});
  for (const level of LEVELS) {
    logger[level] = (...args: unknown[]): void => {
      if (plain.isLevelEnabled(level) && repeats.passes(lineOf(level, args)))
        Reflect.apply(plain[level], plain, args);
    };
  }
  return { logger, drain: repeats.drain };
}

function lineOf(level: Line['level'], args: unknown[]): Line {
  const message = args.find((arg) => typeof arg === 'string') ?? '';
  const { address, user }: Partial<Line> = Object(args[0]);
  return { level, kind: /^[^\s:]*(?: [^\s:]+){0,3}/.exec(message)?.[0], address, user };
}

function groupsOf({ level, kind, address, user }: Line): Group[] {
  return [
    { key: JSON.stringify([level, kind, address, user]), allowance: ALIKE },
    { key: JSON.stringify([level, kind]), allowance: OF_ONE_KIND },
    { key: level, allowance: IN_ALL },
  ];
}

function merge(one: Line, other: Line): Line {
  const ifSame = <Field extends keyof Line>(field: Field): Line[Field] | undefined =>
    one[field] === other[field] ? one[field] : undefined;
  return { level: one.level, kind: ifSame('kind'), address: ifSame('address'), user: ifSame('user') };
}
