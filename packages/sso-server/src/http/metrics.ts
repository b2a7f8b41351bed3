// /metrics, for Prometheus. Labels are route patterns, event types and jobs, so nothing that a caller sends can add one.
import { hash, timingSafeEqual } from 'node:crypto';
import type Router from '@koa/router';
import type { Context } from 'koa';
import { failureOf } from '../system/repeat.js';
import type { Site } from './site.js';

export interface Metrics {
  observe(ctx: Context, seconds: number): void;
  scrape(ctx: Context): Promise<void>;
}

const BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5];

/** Undefined while no `metricsToken` is set, which saves the cost of measuring. */
export async function createMetrics({
  settings,
  audit,
  stores,
  droppedLogLines,
  jobs,
}: Pick<Site, 'audit' | 'droppedLogLines' | 'jobs' | 'settings' | 'stores'>): Promise<Metrics | undefined> {
  if (settings.metricsToken === undefined) return undefined;
  const { Registry, Counter, Gauge, Histogram, collectDefaultMetrics } = await import('prom-client');
  const register = new Registry();
  const registers = [register];
  collectDefaultMetrics({ register });

  const requests = new Histogram({
    name: 'hallpass_request_duration_seconds',
    help: 'Time taken to answer, by route and status.',
    labelNames: ['route', 'status'],
    buckets: BUCKETS,
    registers,
  });
  const events = new Counter({
    name: 'hallpass_events_total',
    help: 'Audit events on this node, by type.',
    labelNames: ['type'],
    registers,
  });
  const droppedLines = new Counter({
    name: 'hallpass_log_lines_dropped_total',
    help: 'Lines that were dropped because the log could not be written.',
    registers,
  });
  const storeUp = new Gauge({
    name: 'hallpass_session_store_up',
    help: '1 if the session store answers.',
    registers,
  });
  const sessions = new Gauge({ name: 'hallpass_sessions', help: 'Sessions in the store.', registers });
  const messages = new Gauge({
    name: 'hallpass_logout_messages',
    help: 'Logout messages that are pending, or were given up.',
    labelNames: ['state'],
    registers,
  });
  const failingJobs = new Gauge({
    name: 'hallpass_job_failing',
    help: '1 while a background job of this node keeps failing.',
    labelNames: ['name'],
    registers,
  });

  async function measureStore(): Promise<void> {
    const [count, { pending, failed }] = await Promise.all([
      stores.sessions.count(),
      stores.logouts.counts(),
    ]);
    sessions.set(count);
    messages.set({ state: 'pending' }, pending);
    messages.set({ state: 'failed' }, failed);
  }

  return {
    observe(ctx: Context, seconds: number): void {
      requests.observe({ route: ctx.routerPath ?? 'other', status: ctx.status }, seconds);
    },
    async scrape(ctx: Context): Promise<void> {
      const [measured] = await Promise.allSettled([measureStore()]);
      storeUp.set(measured.status === 'fulfilled' ? 1 : 0);
      for (const job of jobs) failingJobs.set({ name: job.name }, failureOf(job) === undefined ? 0 : 1);
      droppedLines.reset();
      droppedLines.inc(droppedLogLines());
      events.reset();
      for (const [type, total] of audit.totals) events.inc({ type }, total);
      ctx.set('Content-Type', register.contentType);
      ctx.body = await register.metrics();
    },
  };
}

export function metricsRoutes(
  router: Router,
  { settings }: Pick<Site, 'settings'>,
  metrics: Metrics | undefined,
): void {
  const digest = (text: string): Buffer => hash('sha256', text, 'buffer');
  router.get('/metrics', async (ctx): Promise<void> => {
    const given = /^Bearer +(.+)$/i.exec(ctx.get('Authorization'))?.[1];
    const { metricsToken } = settings;
    if (metrics && metricsToken && given && timingSafeEqual(digest(given), digest(metricsToken)))
      return metrics.scrape(ctx);
    ctx.status = 401;
    ctx.set('WWW-Authenticate', 'Bearer');
    ctx.body = 'Send the value of SSO_METRICS_TOKEN as a bearer token.\n';
  });
}
