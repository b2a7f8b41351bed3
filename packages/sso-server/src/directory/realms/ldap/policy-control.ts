// The control by which OpenLDAP and 389 Directory Server explain a bind or a change (draft-behera-ldap-password-policy §6).
import { type BerReader, Control } from 'ldapts';

const WARNING = 0xa0;
const TIME_BEFORE_EXPIRATION = 0x80;
const ERROR = 0x81;

const ERRORS = [
  'expired',
  'locked',
  'temporary',
  'not-allowed',
  'needs-old-password',
  'too-simple',
  'too-short',
  'too-soon',
  'used-before',
] as const;

/** ldapts reads the server's answer into the control that was sent. */
export class PolicyControl extends Control {
  error: (typeof ERRORS)[number] | undefined;
  secondsLeft: number | undefined;
  /** The password has expired, and this bind used up one of the few that are still allowed. */
  isGrace = false;

  constructor() {
    super('1.3.6.1.4.1.42.2.27.8.5.1');
  }

  protected override parseControl(reader: BerReader): void {
    if (reader.readSequence() === null) return;
    if (reader.peek() === WARNING) {
      reader.readSequence();
      const kind = reader.peek() ?? 0;
      const amount = reader.readTag(kind) ?? 0;
      if (kind === TIME_BEFORE_EXPIRATION) this.secondsLeft = amount;
      else this.isGrace = true;
    }
    if (reader.peek() === ERROR) this.error = ERRORS[reader.readTag(ERROR) ?? -1];
  }
}
