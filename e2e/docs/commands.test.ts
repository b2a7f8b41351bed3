import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProgram } from '../../packages/sso-server/src/cli/main.js';
import { settingKeys } from '../../packages/sso-server/src/system/settings/setting-keys.js';
import { PAGES, parsePage, ROOT } from './pages.js';

const program = await createProgram();
const variablesIn = (text) => text.match(/\bSSO_[A-Z0-9_]+/g) ?? [];

/** The server's settings, and what the example apps and the Compose file read. */
const VARIABLES = [
  'SSO_CONFIG',
  ...settingKeys.map(({ variable }) => variable),
  ...['packages/sso-client/examples/shared/environment.js', 'docker-compose.yml'].flatMap((file) =>
    variablesIn(readFileSync(join(ROOT, file), 'utf8')),
  ),
];

/** The words after each `sso-server`, up to a comment or the shell's next command. */
function commandLines(page) {
  const lines = [...page.blocks('', 'sh', 'sh no-run', 'bash', 'console', 'ini', 'text'), ...page.spans]
    .flatMap((text) => text.replaceAll('\\\n', ' ').split('\n'))
    .map((line) => line.replace(/'[^']*'|"[^"]*"/g, 'TEXT').replace(/(^|\s)#.*/, ''));
  const pattern = /(?<=^|[\s(=]|bin\/)sso-server(?:\.js)? (.+?)(?= [|<>&] | && |[;)]|$)/g;
  return lines.flatMap((line) => [...line.matchAll(pattern)].map(([, rest]) => rest.trim().split(/\s+/)));
}

const flagsOf = (command) => ['--help', '-h', ...command.options.flatMap(({ long, short }) => [long, short])];
const flagsIn = (words) => words.join(' ').match(/(?<=^|[\s[|])--?[a-z][\w-]*/gi) ?? [];

/** `add|remove` names two commands, and a word in capitals stands for any. */
function unknownWords(command, words) {
  const [first = '', ...rest] = words;
  if (command.commands.length === 0 || !/^[a-z]/.test(first)) {
    return flagsIn(words).filter((flag) => !flagsOf(command).includes(flag));
  }
  return first.split('|').flatMap((name) => {
    if (name === 'help') return unknownWords(command, rest);
    const child = command.commands.find((each) => [each.name(), ...each.aliases()].includes(name));
    return child ? unknownWords(child, rest) : [name];
  });
}

const unknownIn = (page) => commandLines(page).flatMap((words) => unknownWords(program, words));

/** `SSO_TLS_*` stands for a group. */
function unknownVariables({ source }) {
  const isKnown = (name) =>
    VARIABLES.some((known) => (name.endsWith('_') ? known.startsWith(name) : known === name));
  return variablesIn(source).filter((name) => !isKnown(name));
}

test.each(PAGES)('the commands, flags and variables in $path exist', (page) => {
  expect([...unknownIn(page), ...unknownVariables(page)]).toEqual([]);
});

test('so do those that the command reference gives without "sso-server"', () => {
  const { spans } = parsePage('docs/reference/cli.md');
  const names = program.commands.map((command) => command.name());
  const lines = spans.map((span) => span.split(/\s+/)).filter(([first]) => names.includes(first));
  expect(lines.length).toBeGreaterThan(0);
  expect(lines.flatMap((words) => unknownWords(program, words))).toEqual([]);

  const allFlags = (command) => [...flagsOf(command), ...command.commands.flatMap(allFlags)];
  const loneFlags = flagsIn(spans.filter((span) => span.startsWith('--')));
  expect(loneFlags.filter((flag) => !allFlags(program).includes(flag))).toEqual([]);
});

test('a wrong command, flag or variable is noticed', () => {
  const source =
    '`sso-server user ad`\n\n```sh\nSSO_URI=x npx sso-server apply f \\\n --dry-run --dry | tee -a log\n```';
  const page = parsePage('sample.md', source);
  expect([...unknownIn(page), ...unknownVariables(page)]).toEqual(['--dry', 'ad', 'SSO_URI']);
});
