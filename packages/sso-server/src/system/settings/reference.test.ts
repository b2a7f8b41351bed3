import { expect, test } from 'vitest';
import { z } from 'zod';
import { settingKeys } from './setting-keys.js';

function defaultOf(schema) {
  if (!(schema instanceof z.ZodPrefault || schema instanceof z.ZodDefault)) return '';
  const value = schema.def.defaultValue;
  return `\`${typeof value === 'object' ? JSON.stringify(value) : value}\``;
}

// `pnpm vitest run reference --update` writes the page again.
test('docs/reference/configuration.md is what the schema says', async () => {
  const rows = settingKeys.map(({ path, variable, schema }) => {
    expect(schema.description, variable).toBeDefined();
    return `| \`${path.join('.')}\` | \`${variable}\` | ${defaultOf(schema)} | ${schema.description} |`;
  });
  const page = `# Configuration

Settings come from the YAML file that \`SSO_CONFIG\` names, and from the environment, which wins. They are read once, at start.
A bad one stops the command with the file, the key and the fix. \`sso-server doctor\` checks that they also work.

\`\`\`yaml
url: https://sso.example.org/cas
dataDir: /var/lib/hallpass
trustedProxies: [127.0.0.1]
organisation:
  name: Example University
  logo: logo.svg
sessions:
  idleTimeout: 1h
\`\`\`

- A key with nothing after it counts as left out. A file with no settings at all gets a warning, unless it holds \`{}\`.
- A duration is a whole number and a unit: \`ms\`, \`s\`, \`m\`, \`h\` or \`d\`.
- A relative path in the file starts at the file's folder; one in a variable starts at the working folder.
- In a variable, a list has commas between its items, and \`SSO_REALMS\` and \`SSO_ORGANISATION_LINKS\` are YAML or JSON. An empty variable counts as unset.
- An \`SSO_\` variable that is no setting gets a warning, not an error, since a realm may read it.
- Users, roles and [services](services.md) are not settings. They live in the database: see [the command line](cli.md).
- The keys of each realm are in [Realms](realms.md), and the forms of the Redis URL in [Clusters](../guides/cluster.md).

| Key | Variable | Default | Meaning |
|---|---|---|---|
${rows.join('\n')}

This page is generated from the schema by \`src/system/settings/reference.test.ts\`.
`;
  await expect(page).toMatchFileSnapshot('../../../../../docs/reference/configuration.md');
});
