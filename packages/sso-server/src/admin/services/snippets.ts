// The settings that an app asks for, and ready configuration for the usual clients from views/snippets.
import { fileURLToPath } from 'node:url';
import ejs from 'ejs';
import { clientIdOf } from '../../directory/services/oidc-client.js';
import { issuerOf } from '../../protocols/oidc/paths.js';
import { packageFile } from '../../system/package-file.js';
import type { Settings } from '../../system/settings/settings.js';
import type { ServiceView } from './services.js';

export function appSettingsOf(settings: Settings, service: ServiceView): Record<string, string> {
  const { url } = settings;
  const issuer = issuerOf({ settings });
  const speaksCas = !service.forwardAuth && (service.url ?? service.pattern) !== undefined;
  return {
    ...(speaksCas && {
      casUrl: url,
      loginUrl: `${url}/login`,
      validationUrl: `${url}/p3/serviceValidate`,
      logoutUrl: `${url}/logout`,
    }),
    ...(service.forwardAuth && {
      checkUrl: `${url}/forward-auth/${encodeURIComponent(service.name)}`,
      logoutUrl: `${url}/logout`,
    }),
    ...(service.oidc && {
      issuer,
      discoveryUrl: `${issuer}/.well-known/openid-configuration`,
      clientId: clientIdOf(service),
      scopes: 'openid profile email',
    }),
    ...(service.saml && {
      metadataUrl: `${url}/idp/metadata`,
      entityId: settings.saml.entityId ?? `${url}/idp`,
      signInUrl: `${url}/idp/profile/SAML2/Redirect/SSO`,
    }),
  };
}

/** A snippet is run as code by whoever pastes it, so no text of a service may end a string or a line in it. */
function inert(text: string): string {
  return text.replace(/[^\w.~/:%[\]-]/gu, (character) =>
    Buffer.from(character).toString('hex').replace(/../g, '%$&'),
  );
}

export async function snippetsOf(settings: Settings, service: ServiceView): Promise<Record<string, string>> {
  if (service.url === undefined) return {};
  const { host, port } = settings.listen;
  const data = {
    name: encodeURIComponent(service.name),
    server: new URL(settings.url),
    app: new URL(service.url),
    address: `${['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host.includes(':') ? `[${host}]` : host}:${port}`,
    withoutSlash: (text: string): string => text.replace(/\/$/, ''),
  };
  const snippets: Record<string, string> = {};
  for (const client of service.forwardAuth ? ['nginx', 'caddy'] : ['sdk', 'mod-auth-cas', 'phpcas']) {
    const file = fileURLToPath(packageFile(`views/snippets/${client}.ejs`));
    snippets[client] = await ejs.renderFile(file, data, { escape: (value) => inert(String(value)) });
  }
  return snippets;
}
