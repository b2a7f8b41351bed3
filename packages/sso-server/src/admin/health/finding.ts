// One line of what a check has to say, for `sso-server doctor` and the console's overview.
import { messageOf } from '../../system/errors.js';

export interface Finding {
  topic: string;
  /** A problem stops people from signing in, or will soon. A warning may be as intended. */
  level: 'ok' | 'warning' | 'problem';
  message: string;
}

/** A check that fails becomes a finding, so that the others still run. */
export async function attempt(topic: string, check: () => Promise<Finding[]>): Promise<Finding[]> {
  try {
    return await check();
  } catch (error) {
    return messageOf(error)
      .split('\n')
      .map((message): Finding => ({ topic, level: 'problem', message }));
  }
}
