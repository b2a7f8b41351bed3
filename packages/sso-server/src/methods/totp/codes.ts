// Time-based codes (RFC 6238) with the parameters that every authenticator app takes: SHA-1, 6 digits, 30 seconds.
import { plainCode } from '../../portal/account/recovery-codes.js';

export async function newTotpSecret(): Promise<string> {
  const { Secret } = await import('otpauth');
  return new Secret({ size: 20 }).base32;
}

/** The time step that the code belongs to. One step either way allows for slow typing and a phone's clock. */
export async function stepOf(secret: string, code: string, timestamp: number): Promise<number | undefined> {
  const { TOTP } = await import('otpauth');
  const totp = new TOTP({ secret });
  const delta = totp.validate({ token: plainCode(code), timestamp, window: 1 });
  return delta === null ? undefined : totp.counter({ timestamp }) + delta;
}

/** A `data:` URL of the picture that an authenticator app scans. */
export async function qrCodeOf(secret: string, issuer: string, username: string): Promise<string> {
  const [{ TOTP }, { renderSVG }] = await Promise.all([import('otpauth'), import('uqr')]);
  // A colon parts the issuer from the name, and a QR code holds only so much.
  const short = (text: string): string => [...text.replaceAll(':', ' ')].slice(0, 64).join('');
  const uri = new TOTP({ secret, issuer: short(issuer), label: short(username) }).toString();
  return `data:image/svg+xml;base64,${Buffer.from(renderSVG(uri, { border: 4 })).toString('base64')}`;
}
