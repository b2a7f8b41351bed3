// Times one permission check against 1,000 grants. Goal: under 5 µs. The package must be built.
import { Subject } from '@hallpass/sso-client';

const GRANTS = 1000;
const CHECKS = 100_000;
const ROUNDS = 7;

/** Each shape gives the nth grant, and a permission that only that grant covers. */
const SHAPES = {
  'many resources': [(n) => `resource${n}:read,edit`, (n) => `resource${n}:edit:7`],
  'many instances': [(n) => `doc:read:${n}`, (n) => `doc:read:${n}`],
  'mixed wildcards': [
    (n) => [`doc:*:${n}`, `*:read:${n}`, `doc:read,edit:${n}`][n % 3],
    (n) => `doc:read:${n}`,
  ],
};

function measure(subject, wanted) {
  let permitted = 0;
  const start = performance.now();
  for (let index = 0; index < CHECKS; index++)
    permitted += subject.isPermitted(wanted[index % wanted.length]);
  const microseconds = ((performance.now() - start) * 1000) / CHECKS;
  if (permitted !== CHECKS / 2)
    throw new Error(`Half should be permitted, but ${permitted} of ${CHECKS} were`);
  return microseconds;
}

for (const [name, [grantOf, wantedOf]] of Object.entries(SHAPES)) {
  const permissions = Array.from({ length: GRANTS }, (_, n) => grantOf(n));
  const subject = new Subject({ username: 'alice', attributes: {}, remembered: false }, { permissions });
  const wanted = Array.from({ length: GRANTS * 2 }, (_, n) => wantedOf(n));
  const times = Array.from({ length: ROUNDS }, () => measure(subject, wanted)).sort((a, b) => a - b);
  console.log(`${name.padEnd(16)} ${times[ROUNDS >> 1].toFixed(2)} µs a check (median of ${ROUNDS} rounds)`);
}
