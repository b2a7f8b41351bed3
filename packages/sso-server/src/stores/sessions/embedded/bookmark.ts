// The bookmark in sessions.db.
import type { Bookmark } from '../contract.js';
import type { Connection } from './connection.js';

export function bookmark(db: Connection): Bookmark {
  const select = db.prepare<[value: string]>('SELECT value FROM bookmark');
  const replace = db.prepare('REPLACE INTO bookmark VALUES (1, ?)');
  return {
    read: (): Promise<string | undefined> => db.read(() => select.get()?.[0]),
    save: (value: string): Promise<void> => db.write(() => void replace.run(value)),
  };
}
