// Settings of sign-in protection and self-service.
import { z } from 'zod';
import { count, duration, flag, text } from './values.js';

const throttle = z.strictObject({
  window: duration.prefault('15m').describe('Failed sign-ins are counted for this long from the first one.'),
  failures: count
    .prefault(5)
    .describe('Failures for one name from one address, after which a CAPTCHA is needed there.'),
  accountFailures: count
    .prefault(15)
    .describe('Failures for one name from all addresses, after which a CAPTCHA is needed for it.'),
  addressFailures: count
    .prefault(100)
    .describe('Failures for all names from one address, after which a CAPTCHA is needed there.'),
});

const mail = z
  .strictObject({
    url: text
      .refine(
        (value) => /^smtps?:\/\/[^/?#]/.test(value) && URL.canParse(value),
        'write an smtp:// or smtps:// URL, such as smtp://user:password@mail.example.org:587',
      )
      .optional()
      .describe('The SMTP server. Without one there is no password reset.'),
    from: text
      .regex(
        /^([^<>\p{Cc}]*<[^\s<>@]+@[^\s<>@]+>|[^\s<>@]+@[^\s<>@]+)$/u,
        'write an address, such as sso@example.org or "Example <sso@example.org>"',
      )
      .optional()
      .describe('The sender of mail, such as `Example <sso@example.org>`.'),
  })
  .refine(({ url, from }) => url === undefined || from !== undefined, {
    path: ['from'],
    message: 'mail needs a sender too, such as sso@example.org',
  });

export const accountSettings = {
  throttle: throttle.prefault({}),
  mail: mail.prefault({}),
  mailChange: flag.prefault(true).describe('Let users of the database change their own mail address.'),
  registration: flag.prefault(false).describe('Let anyone create an account.'),
};
