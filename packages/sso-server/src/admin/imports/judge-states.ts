// Applies a table's state columns and `--disabled-if` flags to its rows, and remembers what stayed in doubt.
import { flagFor } from './column-warnings.js';
import { type Condition, isMet, isUndecided, yesOrNo } from './disabled-cells.js';
import type { Header } from './header.js';
import type { StateColumn } from './state-columns.js';

interface StateJudge {
  /** `disabled` is the row's own cell. Only that cell can enable a user. */
  isDisabled(row: readonly string[], disabled: boolean | undefined): boolean | undefined;
  warnings(): string[];
}

/** Other letters may be codes, such as T for terminated. */
const PLAIN_ANSWER = /^(0|1|true|false|yes|no|y|n)$/i;

export function judgeStates({ conditions, states }: Pick<Header, 'conditions' | 'states'>): StateJudge {
  const unmet = new Set(conditions);
  const undecided = new Set<Condition>();
  const unclear = new Map<StateColumn, string>();
  const testsOf = ({ index }: StateColumn): Condition[] =>
    conditions.filter(({ indexes }) => indexes.includes(index));
  const untested = new Set(states.filter((state) => testsOf(state).length === 0));
  // A flag adds to our reading of a column. It replaces it only by turning yes and no around, as in `active=1`.
  const isReversed = (state: StateColumn): boolean =>
    state.isYesOrNo &&
    testsOf(state).some(({ value }) => PLAIN_ANSWER.test(value) && state.shutsOut(value) === false);
  const ours = states.filter((state) => !isReversed(state));
  const flagOf = ({ header, value }: Condition): string => `--disabled-if ${header}=${value}`;

  return {
    isDisabled(row: readonly string[], disabled: boolean | undefined): boolean | undefined {
      const met = conditions.filter((condition) => isMet(condition, row));
      for (const condition of met) unmet.delete(condition);
      for (const { index, header, isYesOrNo } of untested)
        if (isYesOrNo)
          yesOrNo(header, row[index] ?? '', `, or test it as in --disabled-if "${header}=VALUE"`);
      const verdicts = ours.map((state) => state.shutsOut(row[state.index] ?? ''));
      if (disabled || met.length > 0 || verdicts.includes(true)) return true;
      for (const condition of conditions) if (isUndecided(condition, row)) undecided.add(condition);
      for (const [at, state] of ours.entries()) {
        const cell = row[state.index] ?? '';
        const isUnknownWord = state.isYesOrNo && cell !== '';
        if (verdicts[at] === undefined && (untested.has(state) || isUnknownWord)) unclear.set(state, cell);
      }
      return disabled;
    },
    warnings: (): string[] => [
      ...[...unclear].map(
        ([{ header }, cell]) =>
          `the column "${header}" keeps nobody out where it is ${JSON.stringify(cell.slice(0, 40))}, whose meaning is not plain. ` +
          `To stop such users from signing in, import with ${flagFor('--disabled-if', header, cell && 'VALUE')}`,
      ),
      ...[...unmet].map((each) => `${flagOf(each)} matches no user`),
      ...[...undecided].map(
        (each) =>
          `${flagOf(each)} leaves users with an empty cell enabled; add --disabled-if ${each.header}= to disable them`,
      ),
    ],
  };
}
