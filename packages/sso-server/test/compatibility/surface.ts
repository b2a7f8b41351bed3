// The public surface, one name a line: what programs, scripts and settings files outside this repository rely on.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Router from '@koa/router';
import { z } from 'zod';
import { createProgram } from '../../src/cli/main.js';
import { roleFields, userEntry } from '../../src/directory/records/fields.js';
import { RIGHTS } from '../../src/directory/records/rights.js';
import { serviceFields } from '../../src/directory/services/definition.js';
import { coreRoutes } from '../../src/http/app.js';
import { areasOf } from '../../src/server.js';
import { realmSettings } from '../../src/system/settings/realm-settings.js';
import { settingKeys } from '../../src/system/settings/setting-keys.js';
import { startHallpass } from '../support/hallpass.js';
import { readJson } from './releases.js';
import { keysIn } from './schema-keys.js';
import { servedSurface } from './served-surface.js';

const SERVER = join(import.meta.dirname, '../..');
const CLIENT = join(import.meta.dirname, '../../../sso-client');

const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, capture]) => capture);

const textOf = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(ending) && !/\.test\.|generated/.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8'))
    .join('\n');

/** Reads the built declarations, which tsc always lays out the same way. */
function exportsOf(file) {
  const text = readFileSync(file, 'utf8');
  return [
    ...captures(text, /^export (?:declare )?(?:function|class|const|interface|type) (\w+)/gm),
    ...captures(text, /^export (?:type )?\{([^}]*)\}/gm).flatMap((list) =>
      captures(list, /(\w+)\s*(?:,|$)/g),
    ),
    ...captures(text, /^export \* from '(.+)\.js'/gm).flatMap((path) =>
      exportsOf(join(file, `../${path}.d.ts`)),
    ),
  ];
}

/** The members of an interface or class: options, methods and fields, and the words that a field may hold. */
function membersOf(name, declarations) {
  const body = new RegExp(`^export (?:declare class|interface) ${name}\\b.*\\{\\n([^]*?)^\\}`, 'm').exec(
    declarations,
  );
  return [...(body?.[1] ?? '').matchAll(/^ {4}(?:readonly |get )?(\w+)(?:[?:(<]| =)(.*)/gm)].flatMap(
    ([, member, type]) => [member, ...captures(type, /'([^']+)'/g).map((word) => `${member} = ${word}`)],
  );
}

async function client() {
  const entries = Object.entries(readJson(CLIENT, 'package.json').exports).filter(([, { types }]) => types);
  const exported = entries.flatMap(([entry, { types }]) =>
    exportsOf(join(CLIENT, types)).map((name) => [entry, name]),
  );
  const declarations = textOf(join(CLIENT, 'dist'), '.d.ts');
  return [
    ...exported.map(([entry, name]) => `export @hallpass/sso-client${entry.slice(1)} ${name}`),
    ...exported.flatMap(([, name]) =>
      membersOf(name, declarations).map((member) => `member ${name}.${member}`),
    ),
    ...captures(declarations, /^ {4}readonly (\w+: \d{3});/gm).map((code) => `error ${code}`),
    ...captures(textOf(join(CLIENT, 'dist'), '.js'), /'(HALLPASS_\w+)'/g).map((code) => `warning ${code}`),
    ...(await filterNames()).map((name) => `filter ${name}`),
  ];
}

/** The client lists its filters when it is given one that it does not know. */
async function filterNames() {
  const entry = readJson(CLIENT, 'package.json').exports['./koa'].default;
  const { createSso } = await import(pathToFileURL(join(CLIENT, entry)).href);
  try {
    createSso({ serverUrl: 'https://sso.test', appUrl: 'https://app.test', rules: [['/**', 'unheardOf']] });
  } catch ({ message }) {
    return /use one of (.+), or add/.exec(message)[1].split(', ');
  }
}

function commands(command, parent = []) {
  return [command.name(), ...command.aliases()].flatMap((name) => {
    const path = [...parent, name];
    const flags = command.options.flatMap(({ long, short, required, argChoices = [] }) => [
      ...[long, short].filter(Boolean),
      ...(required ? [`${long} VALUE`] : []),
      ...argChoices.map((choice) => `${long} ${choice}`),
    ]);
    const operands = command.registeredArguments.flatMap(({ required, variadic }, index) => [
      `argument ${index + 1}`,
      ...(required ? [] : [`argument ${index + 1} may be left out`]),
      ...(variadic ? [`argument ${index + 1} may be repeated`] : []),
    ]);
    return [
      `command ${path.join(' ')}`,
      ...[...flags, ...operands].map((part) => `command ${path.join(' ')} ${part}`),
      ...command.commands.flatMap((child) => commands(child, path)),
    ];
  });
}

async function routes() {
  // Some routes exist only with these settings. No mail is sent.
  const settings = { registration: true, mail: { url: 'smtp://mail.invalid', from: 'sso@example.test' } };
  const { site, stop } = await startHallpass({ settings });
  const router = new Router();
  coreRoutes(router, site, undefined);
  for (const area of areasOf(site)) (await area.load())(router, site);
  await stop();
  // No part of the promise: a catch-all that answers "not found", the name of a parameter, and HEAD beside GET.
  return router.stack
    .filter(({ methods }) => !methods.includes('TRACE'))
    .flatMap(({ methods, path }) => methods.map((method) => `route ${method} ${path.replace(/:\w+/g, '*')}`))
    .filter((line) => !line.startsWith('route HEAD'));
}

function keysOf(schema, prefix) {
  return keysIn(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }), prefix);
}

/** What no list at run time holds: variables that are read directly, and the types that the audit log is searched by. */
function namesInSource() {
  const source = textOf(join(SERVER, 'src'), '.ts');
  const [activities] = captures(source, /type ActivityType =([^;]+);/g);
  return [
    ...captures(source, /\benv\.(SSO_\w+)/g).map((variable) => `variable ${variable}`),
    ...captures(activities, /'([^']+)'/g).map((type) => `audit ${type}`),
  ];
}

export async function publicSurface() {
  const lines = [
    ...(await client()),
    ...commands(await createProgram()),
    ...(await routes()),
    ...(await servedSurface()),
    ...namesInSource(),
    ...settingKeys.flatMap(({ path, variable }) => [`setting ${path.join('.')}`, `variable ${variable}`]),
    ...keysOf(realmSettings, 'setting realms'),
    ...keysOf(roleFields, 'field roles'),
    ...keysOf(userEntry, 'field users'),
    ...keysOf(serviceFields, 'field services'),
    ...RIGHTS.map((right) => `permission ${right}`),
  ];
  return [...new Set(lines)].sort();
}
