// For a server that has just started: logs the faults that need no realm or mail server to find.
import { attempt } from '../../admin/health/finding.js';
import type { Hallpass } from '../../hallpass.js';
import { newDatabaseNotice } from '../../stores/database/open.js';
import { checkSecretKey } from './check-secret-key.js';
import { checkSettings } from './check-settings.js';

/** It does not reject. */
export async function logFaults(hallpass: Hallpass, env: NodeJS.ProcessEnv): Promise<void> {
  if (hallpass.database.isNew) hallpass.logger.warn(newDatabaseNotice(hallpass.settings));
  const findings = [
    ...checkSettings(hallpass.settings, env, []),
    ...(await attempt('secret key', () => checkSecretKey(hallpass, 1))),
  ];
  for (const { level, topic, message } of findings) {
    if (level !== 'ok') hallpass.logger[level === 'problem' ? 'error' : 'warn']({ topic }, message);
  }
}
