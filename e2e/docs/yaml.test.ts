import { scratchFile } from '@hallpass/test-rig';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readDocument } from '../../packages/sso-server/src/directory/documents/document.js';
import { readYamlFile } from '../../packages/sso-server/src/directory/documents/yaml-file.js';
import { serviceDefinition } from '../../packages/sso-server/src/directory/services/definition.js';
import { loadSettings } from '../../packages/sso-server/src/system/settings/load.js';
import { settingsSchema } from '../../packages/sso-server/src/system/settings/settings.js';
import { PAGES } from './pages.js';

/** `toDocument` makes an `apply` file of what is only a part of one. */
async function checkDocument(text, toDocument = (content) => content) {
  const file = await readYamlFile(scratchFile('snippet.yaml', text));
  const document = readDocument(toDocument(file.content));
  if (!document.ok) throw new Error(file.describe(document.problems).join('\n'));
  for (const fields of document.value.services.values()) {
    const given = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null));
    serviceDefinition.parse(given.pattern ? given : { url: 'https://stored.example.test/', ...given });
  }
}

/** The keys at the top tell what a block is. A block that starts by naming pnpm's file is not Hallpass's. */
async function check(text) {
  const keys = Object.keys(parse(text));
  if (text.startsWith('# pnpm-workspace.yaml')) return;
  if (keys.some((key) => ['roles', 'users', 'services'].includes(key))) return checkDocument(text);
  const isSettings = keys.some((key) => key !== 'url' && key in settingsSchema.shape);
  if (isSettings) await loadSettings({ SSO_CONFIG: scratchFile('snippet.yaml', text) });
  else await checkDocument(text, (fields) => ({ services: { snippet: fields } }));
}

const blocks = PAGES.flatMap(({ path, blocks }) =>
  blocks('yaml', 'yml').map((text, index) => ({ path, text, number: index + 1 })),
);

test.each(blocks)('YAML block $number of $path is valid', async ({ text }) => {
  await expect(check(text)).resolves.toBeUndefined();
});

test.each([
  ['sessions: { idleTimeot: 1h }', /idleTimeot/],
  ['users: { alice: { role: [editor] } }', /role/],
  ['release: [cn]\nrename: { mail: email }', /not released/],
])('the mistake in %j is noticed', async (text, message) => {
  await expect(check(text)).rejects.toThrow(message);
});
