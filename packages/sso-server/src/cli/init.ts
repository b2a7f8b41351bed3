// `sso-server init`: writes a first settings file, and says what to do next.
import { open, rm } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { Command } from 'commander';
import { InputError, messageOf } from '../system/errors.js';
import { firstSettings } from '../system/settings/first-settings.js';
import { isPlainHttpBeyondLoopback, settingsSchema } from '../system/settings/settings.js';

const SAMPLE_URL = 'https://sso.example.org';

export function initCommand(): Command {
  return new Command('init')
    .summary('write a first settings file')
    .description(
      'Write a commented settings file for a server behind a proxy that ends TLS. It never overwrites a file.',
    )
    .argument('[file]', 'where to write (default: the file that SSO_CONFIG names, or hallpass.yaml)')
    .option('--url <url>', `the address that people and apps will use, such as ${SAMPLE_URL}`)
    .option('--data-dir <folder>', 'where the server will keep its data (default: "data" beside the file)')
    .action(init);
}

async function init(name: string | undefined, options: { url?: string; dataDir?: string }): Promise<void> {
  const { SSO_CONFIG, SSO_URL, SSO_DATA_DIR } = process.env;
  const file = resolve(name || SSO_CONFIG || 'hallpass.yaml');
  const givenUrl = options.url ?? (SSO_URL || undefined);
  const url = checkedUrl(givenUrl ?? SAMPLE_URL, options.url === undefined ? 'SSO_URL' : '--url');
  const dataDir = resolve(options.dataDir || SSO_DATA_DIR || resolve(dirname(file), 'data'));
  await writeNew(file, firstSettings(url, dataDir));

  const steps = [
    givenUrl === undefined
      ? `Edit the file. Change "url" from ${SAMPLE_URL} to your own address.`
      : 'Read the file, and change what does not suit you.',
    `Name it for every command:     export SSO_CONFIG=${shellWord(file)}`,
    'Make the first administrator:  sso-server admin NAME',
    'Check the set-up:              sso-server doctor',
    'Start the server:              sso-server serve',
    ...(url.startsWith('https:')
      ? ['Put a proxy that ends TLS in front of it, or set "tls" in the file.']
      : []),
  ];
  console.log(`Wrote ${file}. Only you can read it, since it may come to hold passwords.\n\nNext:`);
  console.log(steps.map((step, index) => `  ${index + 1}. ${step}`).join('\n'));
}

function checkedUrl(given: string, source: string): string {
  const { data: url, error } = settingsSchema.shape.url.safeParse(given);
  if (url === undefined) throw new InputError(`${source}: ${error?.issues[0]?.message}.`);
  if (isPlainHttpBeyondLoopback(url))
    throw new InputError(`${source}: passwords would travel to ${url} unencrypted. Give an https:// URL.`);
  return url;
}

/** With "wx" the system refuses whatever has the name already, a link that leads nowhere included. */
async function writeNew(file: string, content: string): Promise<void> {
  const handle = await open(file, 'wx', 0o600).catch((error: NodeJS.ErrnoException): never => {
    throw new InputError(
      error.code === 'EEXIST'
        ? `${file} exists already, and was left as it is. Edit it, or name another file.`
        : `Cannot make ${file} (${messageOf(error)}). Check that its folder exists and that you may write there.`,
    );
  });
  try {
    await handle.writeFile(content);
  } catch (error) {
    // Half a file could still be valid settings.
    await rm(file);
    throw new InputError(`Cannot write ${file} (${messageOf(error)}). Make room, and run this again.`);
  } finally {
    await handle.close();
  }
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
