// Whether the mail server takes a connection.
import { checkMail } from '../../system/send-mail.js';
import type { Settings } from '../../system/settings/settings.js';
import type { Finding } from './finding.js';

export async function checkMailServer(settings: Settings): Promise<Finding[]> {
  const problem = await checkMail(settings);
  if (problem !== undefined) return [{ topic: 'mail', level: 'problem', message: problem }];
  const message =
    settings.mail.url === undefined
      ? 'None is set up, so there is no password reset.'
      : 'The SMTP server answers.';
  return [{ topic: 'mail', level: 'ok', message }];
}
