// Keeps the data folder usable by the server's user when root runs a command on it, as with `sudo sso-server restore`.
import { lchownSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

/** Call it on a file that was just made. SQLite does the same for its -wal and -shm files. */
export function giveToFolderOwner(path: string): void {
  if (process.geteuid?.() !== 0) return;
  const { uid, gid } = statSync(dirname(path));
  try {
    if (uid !== 0) lchownSync(path, uid, gid);
  } catch {
    // In a container or on a network file system, root may not be allowed to. The file then stays root's.
  }
}

/** What to do, if `path` or its folder belongs to another user. */
export function ownerAdvice(path: string): string | undefined {
  const me = process.geteuid?.();
  if (me === undefined || me === 0) return undefined;
  for (const place of [dirname(path), path]) {
    const uid = ownerOf(place);
    if (uid === undefined || uid === me) continue;
    return (
      `${place} belongs to ${uid === 0 ? 'root' : `user ${uid}`}, and this is user ${me}. ` +
      'Run as the owner, or hand the data folder over with "chown -R".'
    );
  }
  return undefined;
}

function ownerOf(path: string): number | undefined {
  try {
    return statSync(path).uid;
  } catch {
    return undefined;
  }
}
