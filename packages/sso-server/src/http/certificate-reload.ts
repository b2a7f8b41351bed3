// Takes a renewed TLS certificate into use while the server runs. One that would lock browsers out is left alone.
import { X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import type { Hallpass } from '../hallpass.js';
import { InputError, messageOf } from '../system/errors.js';
import { readTls, type TlsPair } from '../system/settings/setting-files.js';
import type { Listener } from './listen.js';

/** `hostname` is as a URL gives it, with brackets around an IPv6 address. */
export function namesHost(certificate: X509Certificate, hostname: string): boolean {
  const host = hostname.replace(/^\[|\]$/g, '');
  return Boolean(isIP(host) ? certificate.checkIP(host) : certificate.checkHost(host));
}

/** The function that it gives never rejects: it logs what it did. */
export function certificateReloader(
  { settings, clock, logger }: Pick<Hallpass, 'settings' | 'clock' | 'logger'>,
  listener: Pick<Listener, 'useCertificate'>,
  first: TlsPair | undefined,
): () => Promise<void> {
  const { hostname } = new URL(settings.url);
  let inUse = first;

  function check(renewed: X509Certificate, old: X509Certificate): void {
    const { validFrom, validTo } = renewed;
    if (!(Date.parse(validFrom) <= clock.now() && clock.now() < Date.parse(validTo)))
      throw new InputError(`${settings.tls.cert} is valid only from ${validFrom} to ${validTo}.`);
    // Behind a proxy, the certificate may never have named the public host.
    if (namesHost(old, hostname) && !namesHost(renewed, hostname))
      throw new InputError(`${settings.tls.cert} is not for ${hostname}.`);
  }

  return async (): Promise<void> => {
    try {
      const pair = await readTls(settings);
      if (!pair || !inUse) return logger.info('there is no TLS certificate to reload');
      const renewed = new X509Certificate(pair.cert);
      check(renewed, new X509Certificate(inUse.cert));
      listener.useCertificate(pair);
      inUse = pair;
      logger.info({ validTo: renewed.validTo }, 'the TLS certificate was reloaded');
    } catch (error) {
      logger.error(
        { problem: messageOf(error) },
        'the TLS certificate was not reloaded, so the old one stays in use. Correct it, and send SIGHUP again',
      );
    }
  };
}
