// Sends plain-text mail through the SMTP server of the settings.
import type { Transporter } from 'nodemailer';
import { SECOND } from './clock.js';
import { messageOf } from './errors.js';
import { readCertificates } from './settings/setting-files.js';
import { isLoopback, type Settings } from './settings/settings.js';
import { defaultAuthoritiesAnd } from './settings/trusted-authorities.js';

export interface Letter {
  subject: string;
  text: string;
}

type MailSettings = Pick<Settings, 'mail' | 'outboundCa'>;

const TIMEOUT = 10 * SECOND;

/** Options in the URL's query win over these. */
async function transportFor(url: string, outboundCa: string | undefined): Promise<Transporter> {
  const { createTransport } = await import('nodemailer');
  const ca = await readCertificates('outboundCa (SSO_OUTBOUND_CA)', outboundCa);
  return createTransport({
    url,
    // A reset link is as good as a password, so it crosses no network in the clear.
    requireTLS: !isLoopback(new URL(url).hostname),
    tls: ca === undefined ? {} : { ca: await defaultAuthoritiesAnd(ca) },
    dnsTimeout: TIMEOUT,
    connectionTimeout: TIMEOUT,
    greetingTimeout: TIMEOUT,
    socketTimeout: TIMEOUT,
  });
}

export async function sendMail(
  { mail, outboundCa }: MailSettings,
  address: string,
  letter: Letter,
): Promise<void> {
  if (mail.url === undefined) throw new Error('mail.url (SSO_MAIL_URL) is not set.');
  const transport = await transportFor(mail.url, outboundCa);
  // As an object the address is one recipient, whatever commas it holds.
  const to = { name: '', address };
  await transport.sendMail({
    ...letter,
    from: mail.from,
    to,
    headers: { 'Auto-Submitted': 'auto-generated' },
  });
}

/** Whether the server refused this recipient or message, and may well take the next. */
export function isAboutOneMail(error: unknown): boolean {
  return error instanceof Error && 'code' in error && ['EENVELOPE', 'EMESSAGE'].includes(String(error.code));
}

/** For `doctor`: connects and signs in, but sends nothing. Undefined if that works, or if no mail is set up. */
export async function checkMail({ mail, outboundCa }: MailSettings): Promise<string | undefined> {
  if (mail.url === undefined) return undefined;
  try {
    await (await transportFor(mail.url, outboundCa)).verify();
    return undefined;
  } catch (error) {
    const { host, hostname, protocol } = new URL(mail.url);
    const withoutTls =
      protocol === 'smtp:' && isLoopback(hostname)
        ? ' To use no TLS on this machine, end the URL with ?ignoreTLS=true.'
        : '';
    return `mail.url (SSO_MAIL_URL): cannot send through ${host} (${messageOf(error)}). Check the host, the port and the password; for a private CA, set SSO_OUTBOUND_CA.${withoutTls}`;
  }
}
