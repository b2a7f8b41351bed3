// Settings of the SAML 2 identity provider.
import { z } from 'zod';
import { list, text } from './values.js';

export const samlSettings = z.strictObject({
  entityId: text
    .regex(/^\S{1,1024}$/, 'write a URI with no spaces, such as https://sso.example.org/idp')
    .optional()
    .describe('The name by which SAML apps know this server. The default is `url` followed by `/idp`.'),
  scopes: list
    .refine(
      (items) => items.every((item) => /^[a-z\d][a-z\d.-]*$/i.test(item)),
      'list domains, such as example.org',
    )
    .prefault([])
    .describe('The domains after the `@` in scoped attributes, such as `eduPersonPrincipalName`.'),
});
