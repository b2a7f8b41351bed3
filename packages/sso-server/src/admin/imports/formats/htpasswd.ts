// Apache's and nginx's password files: NAME:HASH on each line.
import { isSelfDescribing } from '../../../directory/hashes/formats.js';
import { isPasswordMarker } from '../../../directory/hashes/markers.js';
import { InputError } from '../../../system/errors.js';
import type { UsersFile } from '../batch.js';
import { gatherUsers } from '../gather-users.js';
import { type ImportedPassword, type PasswordCellOptions, passwordOf } from '../password-cells.js';

function passwordIn(field: string, options: PasswordCellOptions): ImportedPassword {
  if (field === '' || field === 'x') return { marker: '!' };
  if (options.hash || isSelfDescribing(field) || isPasswordMarker(field) || /^\{PLAIN\}/.test(field))
    return passwordOf({ password: field }, options);
  throw new InputError(
    /^[./A-Za-z\d]{13}$/.test(field)
      ? 'Hallpass cannot check DES crypt hashes; remove the line, and set a new password'
      : 'this is no hash of a known kind; if the file holds passwords as typed, say --hash plain',
  );
}

export function readHtpasswd(text: string, options: PasswordCellOptions): UsersFile {
  const gatherer = gatherUsers();
  for (const [index, untrimmed] of text.split('\n').entries()) {
    const line = untrimmed.trim();
    if (line === '' || line.startsWith('#')) continue;
    gatherer.add(index + 1, () => {
      // Both servers allow a comment after a second colon.
      const [username = '', field] = line.split(':');
      if (field === undefined) throw new InputError('there is no colon; write NAME:HASH');
      return { username, ...passwordIn(field.trim(), options) };
    });
  }
  return gatherer.finish();
}
