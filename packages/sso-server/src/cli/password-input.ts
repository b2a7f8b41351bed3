// Takes a password from a prompt or from standard input. An argument would show in `ps` and the shell's history.
import { buffer } from 'node:stream/consumers';
import { InputError } from '../system/errors.js';
import { decodeText } from '../system/files/read-text.js';
import { warn } from './output.js';

export const PASSWORD_HELP =
  '\nThe password is asked for at a prompt, or read from standard input if that is not a terminal.';

export async function readPassword(): Promise<string> {
  if (process.stdin.isTTY) return prompt();
  const text = await decodeText(await buffer(process.stdin), 'Standard input', { flag: null, warn });
  const [password = '', ...rest] = text.split('\n');
  if (password === '')
    throw new InputError('There is no password on standard input. Pipe one in, or run this in a terminal.');
  if (rest.some((line) => line !== '' && line !== password)) {
    throw new InputError('Standard input has several lines. Give only the password.');
  }
  return password;
}

async function prompt(): Promise<string> {
  const { default: ask } = await import('@inquirer/password');
  try {
    const password = await ask({ message: 'New password:' }, { output: process.stderr });
    if (password === (await ask({ message: 'Once more:' }, { output: process.stderr }))) return password;
  } catch (error) {
    if (error instanceof Error && error.name === 'ExitPromptError')
      throw new InputError('Nothing was changed.');
    throw error;
  }
  throw new InputError('The two passwords differ. Nothing was changed.');
}
