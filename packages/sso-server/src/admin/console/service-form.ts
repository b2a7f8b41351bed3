// Every field of a service, as the console's form offers it.
import type { Section } from './editor.js';
import type { Field } from './fields.js';
import { conditions, list, pairs, urls } from './notation.js';
import { OIDC_SECTION } from './oidc-client.js';
import { SAML_SECTION } from './saml-form.js';

/** `match` is what admission assumes when a rule does not say. */
function ruleFields(rule: string, match: 'all' | 'any'): Field[] {
  const needs = `access.${rule}.attributes`;
  return [
    { name: needs, control: 'box', notation: conditions },
    { name: `access.${rule}.match`, control: 'select', options: ['all', 'any'], fallback: match, needs },
  ];
}

const SECTIONS: Section[] = [
  {
    title: 'admin.service.section.general',
    fields: [
      // These two are sent together, so that filling in both is refused. Sent alone, one would replace the other.
      { name: 'url', control: 'text', group: 'address' },
      { name: 'pattern', control: 'text', group: 'address' },
      { name: 'title', control: 'text' },
      { name: 'description', control: 'text' },
      { name: 'icon', control: 'text' },
      { name: 'forwardAuth', control: 'check' },
      { name: 'disabled', control: 'check' },
    ],
  },
  {
    title: 'admin.service.section.access',
    fields: [
      { name: 'access.roles', control: 'box', notation: list },
      ...ruleFields('require', 'all'),
      ...ruleFields('reject', 'any'),
      { name: 'signInWith', control: 'box', notation: list },
      { name: 'goStraightTo', control: 'text' },
      { name: 'requireCredentials', control: 'check' },
      { name: 'requireSecondFactor', control: 'check' },
      { name: 'requirePasskey', control: 'check' },
    ],
  },
  {
    title: 'admin.service.section.release',
    fields: [
      { name: 'release', control: 'box', notation: list },
      { name: 'rename', control: 'box', notation: pairs },
      { name: 'usernameAttribute', control: 'text' },
    ],
  },
  {
    title: 'admin.service.section.logout',
    fields: [
      { name: 'singleLogout', control: 'check', fallback: true },
      { name: 'liveRevocation', control: 'check', fallback: true },
      { name: 'logoutUrl', control: 'text' },
      { name: 'proxyCallbacks', control: 'box', notation: urls },
    ],
  },
  OIDC_SECTION,
  SAML_SECTION,
];

export const SERVICE_SECTIONS: Section[] = SECTIONS.map((section, index) => ({
  ...section,
  folds: index > 0,
}));
