// Makes and retires the secrets of an OpenID Connect client. It has two during a rotation, so that the app has no outage.
import { z } from 'zod';
import { commitChange } from '../../directory/changes/commit.js';
import { done, type Outcome, refuse } from '../../directory/changes/outcome.js';
import { validate } from '../../directory/records/validate.js';
import { writeServices } from '../../directory/records/write-services.js';
import { hashClientSecret, newClientSecret } from '../../directory/services/client-secret.js';
import type { ServiceDefinition } from '../../directory/services/definition.js';
import { clientIdOf } from '../../directory/services/oidc-client.js';
import { type AdminContext, type Administrator, lacking } from '../administrator.js';
import { isImpossible, notFound } from '../records.js';

export const madeSecret = z.object({
  clientId: z.string(),
  secret: z.string().describe('Shown only this once.'),
  hasFormer: z.boolean().describe('The secret before it works too, until it is retired.'),
});

export const secretRetirement = z.strictObject({
  which: z
    .enum(['former', 'newest'])
    .default('former')
    .describe('`newest` takes back a secret that was lost.'),
});

export type MadeSecret = z.output<typeof madeSecret>;

export async function makeClientSecret(
  context: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<MadeSecret>> {
  const secret = newClientSecret();
  const changed = await changeSecrets(context, admin, name, (hashes) =>
    hashes.length < 2
      ? done([hashClientSecret(secret), ...hashes])
      : refuse('conflict', `"${name}" has two secrets. First retire the one that the app does not use.`),
  );
  return changed.ok
    ? done({ clientId: changed.value.clientId, secret, hasFormer: changed.value.count > 1 })
    : changed;
}

export async function retireClientSecret(
  context: AdminContext,
  admin: Administrator,
  name: string,
  input: unknown = {},
): Promise<Outcome<undefined>> {
  const query = lacking(admin, 'sso:services:edit') ?? validate(secretRetirement, input);
  if (!query.ok) return query;
  const changed = await changeSecrets(context, admin, name, (hashes) =>
    hashes.length < 2
      ? refuse('conflict', `"${name}" would be left with no secret. First make a new one.`)
      : done(query.value.which === 'former' ? hashes.slice(0, 1) : hashes.slice(1)),
  );
  return changed.ok ? done(undefined) : changed;
}

async function changeSecrets(
  context: AdminContext,
  admin: Administrator,
  name: string,
  edit: (hashes: string[]) => Outcome<string[]>,
): Promise<Outcome<{ clientId: string; count: number }>> {
  return (
    lacking(admin, 'sso:services:edit') ??
    commitChange(context, admin, async (change) => {
      const row = !isImpossible(name) && (await change.client.service.findUnique({ where: { name } }));
      if (!row) return notFound('service', name);
      const { oidc }: ServiceDefinition = JSON.parse(row.definition);
      if (oidc === undefined)
        return refuse('invalid', `"${name}" is no OpenID Connect client. Give it a redirect URI first.`);
      if (oidc.public) return refuse('invalid', `"${name}" is a public client, which has no secret.`);
      const hashes = edit(oidc.secretHashes ?? []);
      if (!hashes.ok) return hashes;
      const written = await writeServices(
        change,
        new Map([[name, { oidc: { ...oidc, secretHashes: hashes.value } }]]),
      );
      return written.ok
        ? done({ clientId: clientIdOf({ name, oidc }), count: hashes.value.length })
        : written;
    })
  );
}
