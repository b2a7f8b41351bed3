// What the embedded stores share.
import type { Clock } from '../../../system/clock.js';
import type { SessionLimits } from '../contract.js';
import type { Connection } from './connection.js';
import type { SessionCache } from './session-cache.js';
import type { VisitLog } from './visit-log.js';

export interface Embedded {
  db: Connection;
  cache: SessionCache;
  visits: VisitLog;
  clock: Clock;
  limits: SessionLimits;
}
