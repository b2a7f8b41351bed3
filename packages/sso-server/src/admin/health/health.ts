// Checks every part at once, and answers in time even if one of them hangs.
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { done, type Outcome } from '../../directory/changes/outcome.js';
import { SECOND } from '../../system/clock.js';
import { type Administrator, lacking } from '../administrator.js';
import { attempt, type Finding } from './finding.js';
import { type HealthContext, type HealthPart, healthParts, PART_KINDS } from './parts.js';

const partView = z.object({
  kind: z.enum(PART_KINDS),
  name: z.string().nullable().describe('Of a realm or a provider.'),
  state: z.enum(['ok', 'off', 'warning', 'slow', 'problem']).describe('`slow`: it did not answer in time.'),
  findings: z.array(z.object({ level: z.enum(['ok', 'warning', 'problem']), message: z.string() })),
});

export const healthView = z.object({
  healthy: z.boolean().describe('False if any part is `slow` or has a `problem`.'),
  parts: z.array(partView),
});

type PartView = z.output<typeof partView>;
type HealthView = z.output<typeof healthView>;

interface CheckRun {
  /** Undefined if the check has taken too long. */
  inTime: Promise<Finding[] | undefined>;
  result?: { findings: Finding[]; at: number };
}

/** Lets one caller's requests share their checks. */
export interface HealthWatcher {
  /** How long after its start a check is waited for. */
  patience: number;
  runs: Map<string, CheckRun>;
}

/** Longer than a realm is given, so that the answer can name the cause. */
const PATIENCE = 5 * SECOND;
/** Reloading a page must not flood a directory or a mail server. */
const OUTSIDE_RESULT_LASTS = 15 * SECOND;

export function newHealthWatcher(patience: number): HealthWatcher {
  return { patience, runs: new Map() };
}

const watchers = new WeakMap<HealthContext, HealthWatcher>();

/** Callers that bring no watcher share their server's, so that a token cannot cause a flood either. */
function watcherOf(context: HealthContext): HealthWatcher {
  const watcher = watchers.get(context) ?? newHealthWatcher(PATIENCE);
  watchers.set(context, watcher);
  return watcher;
}

export async function getHealth(
  context: HealthContext,
  admin: Administrator,
  watcher: HealthWatcher = watcherOf(context),
): Promise<Outcome<HealthView>> {
  const refusal = lacking(admin, 'sso:users:view');
  if (refusal) return refusal;
  const parts = await Promise.all(
    healthParts(context).map(async (part) => {
      const run = runOf(context, part, watcher);
      return viewOf(part, run.result?.findings ?? (await run.inTime));
    }),
  );
  return done({ healthy: parts.every(({ state }) => state !== 'problem' && state !== 'slow'), parts });
}

/** A check that is under way is never started a second time. */
function runOf({ clock }: HealthContext, part: HealthPart, { runs, patience }: HealthWatcher): CheckRun {
  const key = `${part.kind} ${part.name}`;
  const last = runs.get(key);
  if (last && !last.result) return last;
  if (last?.result && part.isOutside && Math.abs(clock.now() - last.result.at) < OUTSIDE_RESULT_LASTS)
    return last;

  const checked = attempt(part.kind, part.check).then((findings) => {
    run.result = { findings, at: clock.now() };
    return findings;
  });
  const run: CheckRun = { inTime: Promise.race([checked, sleep(patience, undefined, { ref: false })]) };
  runs.set(key, run);
  return run;
}

function viewOf({ kind, name, isOff }: HealthPart, findings: Finding[] | undefined): PartView {
  const worst = (['problem', 'warning'] as const).find((wanted) =>
    findings?.some(({ level }) => level === wanted),
  );
  return {
    kind,
    name: name ?? null,
    state: findings === undefined ? 'slow' : (worst ?? (isOff ? 'off' : 'ok')),
    findings: (findings ?? []).map(({ level, message }) => ({ level, message })),
  };
}
