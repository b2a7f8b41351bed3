// Runs one suite: `node scripts/test.js [main|node24|browser|axe|interop|faults|install]`. The packages must be built.
import { switchToNode } from './test/node-release.js';
import { runPlaywright, runVitest } from './test/runners.js';
import { SUITES } from './test/suites.js';
import { provide } from './test/system-packages.js';

const [name = 'main', ...rest] = process.argv.slice(2);
if (!Object.hasOwn(SUITES, name) || rest.length > 0) {
  console.error(
    `Name one suite: ${Object.keys(SUITES).join(', ')}. For one file, use \`pnpm vitest run FILE\`.`,
  );
  process.exit(2);
}
const suite = SUITES[name];

const obstacle = suite.node && switchToNode(suite.node);
if (obstacle) {
  console.error(obstacle);
  process.exit(1);
}

const { missing, advice } = provide(suite.needs);
if (missing.length > 0) {
  console.error(`${advice}\n`);
  if (!suite.runsInPart) {
    console.error(`Skipped the whole ${name} suite, which cannot run without them.`);
    process.exit(1);
  }
}

const outcomes = suite.vitest ? [runVitest(suite.vitest)] : [];
if (suite.playwright) outcomes.push(runPlaywright(suite.playwright));

const skipped = outcomes.flatMap((outcome) => outcome.skipped);
const skipFails = skipped.length > 0 && Boolean(process.env.CI);
if (skipped.length > 0) console.error(`\nSkipped:\n${skipped.map((line) => `  ${line}`).join('\n')}`);
if (missing.length > 0) console.error(`\n${advice}`);
if (skipFails) console.error('\nCI is set, so a skip is a failure.');

const passed = !skipFails && outcomes.every((outcome) => outcome.passed);
console.log(`\nThe ${name} suite ${passed ? 'passed' : 'FAILED'}.`);
process.exitCode = passed ? 0 : 1;
