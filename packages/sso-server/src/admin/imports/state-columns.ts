// The columns that say whether a user may sign in. One whose meaning is plain shuts users out with no flag.
import { folded } from './columns.js';
import { saysYes } from './disabled-cells.js';

export interface StateColumn {
  index: number;
  header: string;
  /** Undefined if the cell does not say. */
  shutsOut(cell: string): boolean | undefined;
  /** Any other word in it is an error, unless `--disabled-if` tests the column. */
  isYesOrNo: boolean;
}

const STATES =
  'lock(ed)?(out)?|disabled?|inactive|deactivated|blocked|banned|suspended|deleted|expired|archived|terminated';

// Each pattern is for a text as `folded` writes it.
const MEANS_SHUT_OUT = new RegExp(
  `^(is|account|user|nsaccount)*(${STATES})(flag)?$|^(block(signin|credential)|是否(锁定|禁用|停用)|锁定|禁用|停用)$`,
);
const MEANS_LET_IN = new RegExp(
  `^(is|account|user)*(enabled?|active|activated|(non|not)(${STATES}))(flag)?$|^(是否)?启用$`,
);
const HOLDS_TIME = new RegExp(`^(${STATES})(at|on)$`);
const HOLDS_STATE = new RegExp(
  `^(account|user|login)?status(readonly)?$|^(${STATES})until$|^lockoutend|^accountexpir|状态|锁定|禁用|停用|启用`,
);
const SHUT_OUT_WORD = new RegExp(`^(${STATES}|deprovisioned|已?(锁定|禁用|停用))$`);
const LET_IN_WORD = /^(active|enabled|ok|normal|正常|启用|)$/;
/** Active Directory's ACCOUNTDISABLE. */
export const ACCOUNT_DISABLED_BIT = 2;

function readingOf(
  name: string,
  dialect: string | undefined,
): Omit<StateColumn, 'index' | 'header'> | undefined {
  const unclear = (shutsOut: StateColumn['shutsOut']): ReturnType<typeof readingOf> => ({
    shutsOut,
    isYesOrNo: false,
  });
  if (MEANS_SHUT_OUT.test(name)) return { shutsOut: (cell) => cell !== '' && saysYes(cell), isYesOrNo: true };
  if (MEANS_LET_IN.test(name))
    return {
      shutsOut: (cell) => (saysYes(cell) === undefined ? undefined : !saysYes(cell)),
      isYesOrNo: true,
    };
  if (HOLDS_TIME.test(name))
    return unclear((cell) => /[1-9]/.test(cell) || (/^[\W0]*$/.test(cell) ? false : undefined));
  if (name === 'useraccountcontrol')
    return unclear((cell) => (/^\d+$/.test(cell) ? (Number(cell) & ACCOUNT_DISABLED_BIT) !== 0 : undefined));
  if (name === 'auth' && dialect === 'moodle') return unclear((cell) => cell === 'nologin');
  if (!HOLDS_STATE.test(name)) return undefined;
  return unclear(
    (cell) => SHUT_OUT_WORD.test(folded(cell)) || (LET_IN_WORD.test(folded(cell)) ? false : undefined),
  );
}

/** `names` has each attribute column's name and then its header in the file. It is empty for other columns. */
export function stateColumns(names: readonly string[][], dialect: string | undefined): StateColumn[] {
  return names.flatMap((both, index) => {
    const header = both.at(-1)?.trim() ?? '';
    const reading = both.map((name) => readingOf(folded(name), dialect)).find(Boolean);
    return reading ? [{ index, header, ...reading }] : [];
  });
}
