// Our own metadata. It has no validUntil, since most SPs read it once.
import { BINDING, NAME_ID_FORMAT, NS } from '../../directory/services/saml-names.js';
import { type Idp, PROFILE } from './idp.js';
import { RSA_SHA256, SHA256 } from './messages/algorithms.js';
import { certificateData } from './messages/signing.js';
import { element, type Markup } from './messages/xml-tree.js';

const SHIBBOLETH = 'urn:mace:shibboleth:metadata:1.0';

/** Unless it reads this, Shibboleth signs with SHA-1. */
const ALGORITHM_SUPPORT = element(
  'Extensions',
  { 'xmlns:alg': 'urn:oasis:names:tc:SAML:metadata:algsupport' },
  element('alg:DigestMethod', { Algorithm: SHA256 }),
  element('alg:SigningMethod', { Algorithm: RSA_SHA256 }),
);

export async function ownMetadata({ hallpass, entityId, keyring }: Idp): Promise<string> {
  await hallpass.changes.fresh();
  const { url, saml } = hallpass.settings;
  const endpoints = (name: string, action: string): Markup[] => [
    element(name, { Binding: BINDING.redirect, Location: `${url}${PROFILE}/Redirect/${action}` }),
    element(name, { Binding: BINDING.post, Location: `${url}${PROFILE}/POST/${action}` }),
  ];
  const scopes = saml.scopes.map((scope) =>
    element('shibmd:Scope', { 'xmlns:shibmd': SHIBBOLETH, regexp: 'false' }, scope),
  );
  const role = element(
    'IDPSSODescriptor',
    { protocolSupportEnumeration: NS.protocol },
    scopes.length > 0 ? element('Extensions', {}, scopes) : undefined,
    (await keyring()).certificates.map((certificate) =>
      element('KeyDescriptor', { use: 'signing' }, element('ds:KeyInfo', {}, certificateData(certificate))),
    ),
    endpoints('SingleLogoutService', 'SLO'),
    Object.values(NAME_ID_FORMAT).map((format) => element('NameIDFormat', {}, format)),
    endpoints('SingleSignOnService', 'SSO'),
  );
  const entity = element(
    'EntityDescriptor',
    { xmlns: NS.metadata, 'xmlns:ds': NS.signature, entityID: entityId },
    ALGORITHM_SUPPORT,
    role,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${entity.xml}\n`;
}
