// Finds the files that ship beside the code: views, messages, assets and migrations.

/** This module is one folder below the package's root, both as a source file and in the bundle. */
export function packageFile(path: string): URL {
  return new URL(`../${path}`, import.meta.url);
}
