// The words in which settings and flags describe a bare digest from another system.

export const SHIRO_ALGORITHMS = ['md5', 'sha1', 'sha256', 'sha384', 'sha512'] as const;
export type ShiroAlgorithm = (typeof SHIRO_ALGORITHMS)[number];
export const MOST_ITERATIONS = 5_000_000;

export const SALT_ENCODINGS = ['text', 'base64', 'hex'] as const;
export type SaltEncoding = (typeof SALT_ENCODINGS)[number];

/** Takes Java's spellings too, such as "SHA-256". */
export function shiroAlgorithm(name: string): ShiroAlgorithm | undefined {
  const plain = name.toLowerCase().replace('-', '');
  return SHIRO_ALGORITHMS.find((algorithm) => algorithm === plain);
}
