// A function as it is emitted, as a graph of single instructions in the order in which they run.
// It is read from the statements, so it holds whatever the passes have done.

import type { Statement } from '../../assembly/statements.ts';
import type { CodeAddress } from '../../dwarf/contents.ts';
import type { FrameState } from '../../dwarf/frames.ts';
import { sp } from '../../isa/registers.ts';
import type { MachineInstruction } from '../machine.ts';

export interface Step {
  /** In the order of addresses. */
  readonly index: number;
  readonly statement: Statement;
  /** The name of its row. Inline assembly has none. */
  readonly name: string | undefined;
  readonly machine: MachineInstruction | undefined;
  readonly range: { readonly start: CodeAddress; readonly end: CodeAddress };
  /** Set in a delay slot. */
  transfer: Step | undefined;
  /** What may run next. A call's slot is followed by the place that the call returns to. */
  readonly next: Step[];
  /** Those of `next` that are reached by a jump. */
  readonly targets: Step[];
  /** As it is about to run. */
  frame: FrameState | undefined;
}

export const isTransfer = ({ statement }: Step): boolean =>
  statement.kind === 'instruction' && Boolean(statement.row.delayed);

/** Whether a callee runs after this step, and then returns. */
export const endsCall = ({ transfer }: Step): boolean => transfer?.machine?.kind === 'call';

/** The steps in the order of their addresses, which count from `start` or from new labels. */
export function findSteps(
  statements: readonly Statement[],
  origins: ReadonlyMap<Statement, MachineInstruction>,
  start: string,
  newLabel: () => string,
): Step[] {
  const steps: Step[] = [];
  const labels = new Map<string, number>();
  let here: CodeAddress = { label: start, offset: 0 };
  for (const statement of statements) {
    if (statement.kind === 'size') break;
    if (statement.kind === 'label') labels.set(statement.name, steps.length);
    const isInstruction = statement.kind === 'instruction';
    const isPadding = statement.kind === 'align' && steps.length > 0;
    if (!isInstruction && !isPadding && statement.kind !== 'raw') continue;
    const { label, offset } = here;
    const end = isInstruction ? { label, offset: offset + 4 } : { label: newLabel(), offset: 0 };
    steps.push({
      index: steps.length,
      statement,
      name: isInstruction ? statement.row.name : undefined,
      machine: origins.get(statement),
      range: { start: here, end },
      transfer: undefined,
      next: [],
      targets: [],
      frame: undefined,
    });
    here = end;
  }
  link(steps, labels);
  findFrames(steps);
  return steps;
}

function link(steps: readonly Step[], labels: ReadonlyMap<string, number>): void {
  const goOn = (from: Step, index: number, isJump = false): void => {
    if (index >= steps.length) return;
    from.next.push(steps[index]);
    if (isJump) from.targets.push(steps[index]);
  };
  for (const step of steps) {
    const { index, statement, machine } = step;
    if (step.transfer) continue;
    if (statement.kind !== 'instruction' || !isTransfer(step)) {
      goOn(step, index + 1);
      continue;
    }
    const kind = machine?.kind;
    const last = statement.operands.at(-1);
    const target = (last?.kind === 'symbol' ? labels.get(last.name) : undefined) ?? steps.length;
    if (kind === 'jump' && statement.annul) {
      goOn(step, target, true);
      continue;
    }
    const slot = steps[index + 1];
    slot.transfer = step;
    goOn(step, index + 1);
    if (kind === 'jump' || kind === 'branch') goOn(slot, target, true);
    if (kind === 'branch' || kind === 'call') goOn(statement.annul ? step : slot, index + 2);
    // Any label but the function's own may be in the table.
    if (kind === 'table') for (const at of [...labels.values()].slice(1)) goOn(slot, at, true);
  }
}

/** Only a branch is sure of its target, so what a table may reach is taken last. */
function findFrames(steps: readonly Step[]): void {
  const pending: [Step, FrameState][] = [[steps[0], 0]];
  const guesses: typeof pending = [];
  for (let item = pending.pop(); item; item = pending.pop() ?? guesses.pop()) {
    const [step, frame] = item;
    if (step.frame !== undefined) continue;
    step.frame = frame;
    const list = step.transfer?.machine?.kind === 'table' ? guesses : pending;
    for (const next of step.next) list.push([next, frameAfter(step, frame)]);
  }
}

function frameAfter({ name, machine }: Step, before: FrameState): FrameState {
  if (name === 'save') return 'window';
  if (name === 'restore' || name === 'return') return 0;
  if (before === 'window' || machine?.defs[0] !== sp) return before;
  return before + Number(machine.immediate) * (name === 'sub' ? 1 : -1);
}
