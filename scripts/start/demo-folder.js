// What the demo keeps between runs: who is using its folder, and the sample users' passwords.
import { randomBytes } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { answers } from './processes.js';

/** @typedef {import('./ports.js').Urls} Urls */

/**
 * @param {string} file
 * @returns {object | undefined} Undefined if the file is missing or damaged.
 */
function readJson(file) {
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  }
}

/**
 * @param {number} pid
 * @returns {boolean}
 */
function isAlive(pid) {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/**
 * Gives `other` when a demo is running on this folder, whose samples must then be left alone.
 * @param {string} folder
 * @returns {Promise<{ other: { pid: number, urls: Urls } } | { announce: (urls: Urls) => void }>}
 */
export async function claimFolder(folder) {
  const file = join(folder, 'run.json');
  const other = readJson(file);
  if (other && isAlive(other.pid)) {
    if (!other.urls) {
      throw new Error(`The demo is already starting, as process ${other.pid}. If it is not, delete ${file}.`);
    }
    if (await answers(`${other.urls.server}/healthz`)) return { other };
  }
  const announce = (urls) => writeFileSync(file, JSON.stringify({ pid: process.pid, urls }));
  announce();
  process.on('exit', () => rmSync(file, { force: true }));
  return { announce };
}

/**
 * Generated once, so that a password manager's copies keep working.
 * @param {string} folder
 * @param {string[]} usernames
 * @returns {Record<string, string>}
 */
export function samplePasswords(folder, usernames) {
  const file = join(folder, 'passwords.json');
  const generate = () => randomBytes(8).toString('hex').match(/..../g).join('-');
  const known = readJson(file);
  const passwords = Object.fromEntries(usernames.map((name) => [name, known?.[name] ?? generate()]));
  writeFileSync(file, JSON.stringify(passwords), { mode: 0o600 });
  return passwords;
}
