// Runs Vitest and Playwright, and reads from their reports what they skipped.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** @typedef {{ passed: boolean, skipped: string[] }} Outcome */

/**
 * @param {(reportFile: string) => import('node:child_process').SpawnSyncReturns<Buffer>} start
 * @param {(report: object) => string[]} skippedIn
 * @returns {Outcome}
 */
function runWithReport(start, skippedIn) {
  const folder = mkdtempSync(join(tmpdir(), 'hallpass-report-'));
  const file = join(folder, 'report.json');
  try {
    const { status, error } = start(file);
    if (error) throw error;
    if (!existsSync(file)) return { passed: false, skipped: [] };
    return { passed: status === 0, skipped: skippedIn(JSON.parse(readFileSync(file, 'utf8'))) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * @param {string[]} args
 * @returns {Outcome}
 */
export function runVitest(args) {
  const vitest = join(ROOT, 'node_modules/.bin/vitest');
  return runWithReport(
    (file) =>
      spawnSync(
        vitest,
        ['run', ...args, '--reporter=default', '--reporter=json', `--outputFile.json=${file}`],
        {
          cwd: ROOT,
          stdio: 'inherit',
        },
      ),
    (report) =>
      report.testResults.flatMap(({ name, assertionResults }) => {
        const count = assertionResults.filter(
          ({ status }) => status !== 'passed' && status !== 'failed',
        ).length;
        return count === 0 ? [] : [`${relative(ROOT, name)}: ${count} of ${assertionResults.length} tests`];
      }),
  );
}

/**
 * @param {{ suites?: object[], specs?: { file: string, title: string, tests: { status: string }[] }[] }} suite
 * @returns {string[]}
 */
function skippedSpecs({ suites = [], specs = [] }) {
  const skipped = specs.filter((spec) => spec.tests.some((test) => test.status === 'skipped'));
  return [
    ...skipped.map((spec) => `e2e/browser/${spec.file}: ${spec.title}`),
    ...suites.flatMap(skippedSpecs),
  ];
}

/**
 * @param {string[]} args
 * @returns {Outcome}
 */
export function runPlaywright(args) {
  const cwd = join(ROOT, 'e2e');
  return runWithReport(
    (file) =>
      spawnSync(join(cwd, 'node_modules/.bin/playwright'), ['test', ...args, '--reporter=list,json'], {
        cwd,
        env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: file },
        stdio: 'inherit',
      }),
    skippedSpecs,
  );
}
