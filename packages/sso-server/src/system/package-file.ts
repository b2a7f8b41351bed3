// Finds the files that ship beside the code: views, messages, assets and migrations.

/** As a source file this module is in src/system. In the bundle it is in dist. */
const ROOT = new URL(import.meta.url.replace(/(src\/system|dist)\/[^/]*$/, ''));

export function packageFile(path: string): URL {
  return new URL(path, ROOT);
}
