// The keys of an LDAP realm.
import { z } from 'zod';
import { secret } from './secret.js';
import { duration, text } from './values.js';

const URL_HINT =
  'write ldaps://HOST or ldap://HOST, with a port if need be. For several servers, write a list';

const serverUrl = z.string({ error: URL_HINT }).refine((url) => {
  const parsed = URL.parse(url);
  return (
    parsed !== null &&
    /^ldaps?:$/.test(parsed.protocol) &&
    /^[^\s,]+$/.test(parsed.hostname) &&
    !/[\s,]ldap/.test(url)
  );
}, URL_HINT);

const attributeName = z
  .string()
  .regex(/^[A-Za-z][A-Za-z0-9-]*$/, 'must be the name of one attribute, such as mail');

const dn = text.refine(
  (value) => value.includes('='),
  'write a whole DN, such as ou=people,dc=example,dc=org',
);

export const ldapKeys = {
  url: z
    .preprocess(
      (value) => (typeof value === 'string' ? [value] : value),
      z.array(serverUrl, { error: URL_HINT }).min(1, URL_HINT),
    )
    .describe('An ldaps:// or ldap:// URL, or a list of servers that hold the same directory.'),
  startTls: z
    .boolean()
    .default(false)
    .describe('Upgrades an ldap:// connection to TLS before anything is sent.'),
  caFile: text.optional().describe("A PEM file of the authorities to trust, in place of Node.js's own."),
  allowInsecurePlaintext: z.boolean().default(false).describe('Permits ldap:// without TLS beyond loopback.'),
  activeDirectory: z.boolean().default(false).describe("Uses Active Directory's defaults and account flags."),
  bindDn: text.optional().describe('The account that searches. Left out, searches are anonymous.'),
  bindPassword: secret.optional().describe("That account's password, or `{ env: NAME }`."),
  userBase: dn.describe('The DN under which users are searched.'),
  userFilter: text
    .optional()
    .describe('Which entries are users. Default: `(objectClass=person)`, or people in Active Directory.'),
  usernameAttribute: attributeName
    .optional()
    .describe('Holds the name that people type. Default: `uid`, or `sAMAccountName`.'),
  loginAttributes: z
    .array(attributeName, { error: 'write a list of attributes, such as [mail]' })
    .default([])
    .describe('Attributes whose values people may type in place of their name.'),
  attributes: z
    .union([z.array(text), z.record(text, text)])
    .default(['mail', 'cn', 'displayName'])
    .describe("The attributes to read: a list, or a map from Hallpass's name to the directory's."),
  groupBase: dn.optional().describe('The DN under which groups are searched. Left out, `memberOf` is read.'),
  groupFilter: text
    .optional()
    .describe(
      "Finds a user's groups by `{dn}` or `{username}`. Default: any usual kind; nested in Active Directory.",
    ),
  nestedGroups: z
    .boolean({ error: 'write true or false' })
    .optional()
    .describe(
      'Whether the groups of a group count too. Default: only in Active Directory, with `groupBase` and no `groupFilter`.',
    ),
  groupRoles: z
    .record(text, z.union([text, z.array(text)]))
    .optional()
    .describe(
      "Maps a group's DN to roles. Left out, each group under `groupBase` gives the role of its name.",
    ),
  passwordChangeUrl: z
    .url({ protocol: /^https?$/, error: 'write an https:// URL' })
    .optional()
    .describe("An outside page on which people change their password, in place of Hallpass's own."),
  warnBeforeExpiry: duration
    .prefault('7d')
    .describe(
      'When to warn that a password expires, in Active Directory. Other directories decide that themselves.',
    ),
};
