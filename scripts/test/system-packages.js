// Installs missing system packages when root on Debian; elsewhere says how to.
import { spawnSync } from 'node:child_process';
import { onPath } from './programs.js';

/** @typedef {{ package: string, isPresent?: () => boolean }} Need Without `isPresent`, dpkg is asked. */

// Debian starts a daemon when it is installed, unless policy-rc.d answers 101. An administrator's own policy stays.
const INSTALL = `
policy=/usr/sbin/policy-rc.d
if [ ! -e "$policy" ]; then
  trap 'rm -f "$policy"' EXIT
  trap 'exit 130' HUP INT TERM
  printf '#!/bin/sh\\nexit 101\\n' > "$policy" && chmod 755 "$policy" || exit 1
fi
apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 install -qq --no-install-recommends "$@"
`;

/**
 * @param {Need} need
 * @returns {boolean}
 */
function isMissing(need) {
  if (need.isPresent) return !need.isPresent();
  const query = spawnSync('dpkg-query', ['--status', need.package], { encoding: 'utf8' });
  return !/^Status: \w+ ok installed$/m.test(query.stdout ?? '');
}

/**
 * @param {Need[]} needs
 * @returns {{ missing: Need[], advice: string }} What is still missing, and how to get it.
 */
export function provide(needs) {
  let missing = needs.filter(isMissing);
  if (missing.length > 0 && process.getuid?.() === 0 && onPath('apt-get')) {
    const names = missing.map((need) => need.package);
    console.log(`Installing ${names.join(', ')}`);
    spawnSync('sh', ['-c', INSTALL, 'sh', ...names], { stdio: 'inherit' });
    missing = missing.filter(isMissing);
  }
  const command = `sudo apt-get install --no-install-recommends ${missing.map((need) => need.package).join(' ')}`;
  return { missing, advice: `Some system packages are missing. On Debian, install them with:\n  ${command}` };
}
