// Builds SSA for the scalar variables whose address is never taken, as their function is lowered.
//
// The definition of each variable in scope is carried forward, and every edge keeps those that left
// by it. Where different ones meet, or where more edges are still to come, the block itself becomes
// the definition. That turns into a phi only when it is read, and gets its operands at the end. So
// there is no phi where a variable is dead, and no search backward. A phi that turns out to receive
// a single value is left to the optimiser.

import { createInstruction } from '../../ir/instructions.ts';
import type { Block, IrFunction } from '../../ir/module.ts';
import type { ValueType } from '../../ir/types.ts';
import { constant, type Instruction, isInstruction, type Value } from '../../ir/values.ts';
import type { Variable } from '../check/tree.ts';
import { isAtomic, isMultiword, isScalar, isVolatile } from '../types/types.ts';
import { valueTypeOf } from './scalars.ts';

export interface Local {
  readonly variable: Variable;
  /** Its place among those in scope. Variables of different blocks may share one. */
  readonly index: number;
  readonly type: ValueType;
  /** Its definition in the block that every `goto *` passes through. */
  dispatched: Definition | undefined;
}

export interface Definition {
  readonly local: Local;
  /** Absent while the variable is indeterminate, and at a join until something reads it. */
  value: Value | undefined;
  readonly join: Block | undefined;
}

/** By index. An entry that belongs to another variable counts as none. */
type State = (Definition | undefined)[];

/** Which variables an edge that is still to come may bring another value for. */
export type Reentry = 'none' | 'reassigned' | 'all';

/** The work at a join grows with the variables in scope. Those past this number get slots. */
const capacity = 256;

function fitsValue({ storage, type, isAddressed }: Variable): boolean {
  if (isAddressed || storage !== 'automatic') return false;
  return isScalar(type) && !isMultiword(type) && !isVolatile(type) && !isAtomic(type);
}

export class Locals {
  private readonly fn: IrFunction;
  private readonly inScope: Local[] = [];
  private readonly byVariable = new Map<Variable, Local>();
  private state: State = [];
  /** An edge holds the state too, so it is copied before it changes. */
  private isShared = false;
  /** By block id, the state on the edge from each predecessor. */
  private readonly arrivals: (State[] | undefined)[] = [];
  private readonly incomplete: { readonly phi: Instruction; readonly local: Local }[] = [];

  constructor(fn: IrFunction) {
    this.fn = fn;
  }

  get count(): number {
    return this.inScope.length;
  }

  /** Brings a variable into scope, unless it must be in memory. */
  declare(variable: Variable): Local | undefined {
    const index = this.inScope.length;
    if (index === capacity || !fitsValue(variable)) return undefined;
    const local = { variable, index, type: valueTypeOf(variable.type), dispatched: undefined };
    this.inScope.push(local);
    this.byVariable.set(variable, local);
    return local;
  }

  /** Ends the scope of all but the first `count`. */
  truncate(count: number): void {
    if (this.inScope.length === count) return;
    for (const { variable } of this.inScope.splice(count)) this.byVariable.delete(variable);
  }

  find(variable: Variable): Local | undefined {
    return this.byVariable.get(variable);
  }

  read(local: Local): Value {
    return this.valueOf(local, this.state[local.index]);
  }

  /** Without a value, the variable becomes indeterminate. */
  write(local: Local, value: Value | undefined): void {
    if (value && isInstruction(value)) value.variable ??= local.variable.name || undefined;
    this.define({ local, value, join: undefined });
  }

  /** Those in force, for a debugger. */
  definitions(): Definition[] {
    return this.inScope.flatMap((local) => {
      const definition = this.state[local.index];
      return definition?.local === local ? definition : [];
    });
  }

  /** To be called as each predecessor is added to `target`. */
  leaveFor(target: Block): void {
    const { arrivals, state } = this;
    while (arrivals.length <= target.id) arrivals.push(undefined);
    const earlier = arrivals[target.id];
    if (earlier) earlier.push(state);
    else arrivals[target.id] = [state];
    this.isShared = true;
  }

  arriveAt(block: Block, reentry: Reentry): void {
    const arrivals = this.arrivals[block.id] ?? [[]];
    const first = arrivals[0];
    this.state = first;
    this.isShared = true;
    if (reentry === 'none' && arrivals.every((state) => state === first)) return;
    const { inScope } = this;
    for (let index = 0; index < inScope.length; index++) {
      const local = inScope[index];
      let differs = reentry === 'all' || (reentry === 'reassigned' && local.variable.isReassigned);
      for (let edge = 1; !differs && edge < arrivals.length; edge++) {
        differs = arrivals[edge][index] !== first[index];
      }
      if (differs) this.define({ local, value: undefined, join: block });
    }
  }

  /**
   * Gives each phi its operands, which may call for more phis. `dispatch` is lowered when every
   * scope has ended, and yet it leads back into them.
   */
  complete(dispatch: Block | undefined): void {
    for (let next = this.incomplete.pop(); next; next = this.incomplete.pop()) {
      const { phi, local } = next;
      const { id, predecessors } = phi.block;
      phi.operands = (this.arrivals[id] ?? []).map((state, edge) => {
        if (predecessors[edge] !== dispatch) return this.valueOf(local, state[local.index]);
        local.dispatched ??= { local, value: undefined, join: dispatch };
        return this.valueOf(local, local.dispatched);
      });
    }
  }

  private define(definition: Definition): void {
    if (this.isShared) this.state = this.state.slice(0, this.inScope.length);
    this.isShared = false;
    this.state[definition.local.index] = definition;
  }

  private valueOf(local: Local, definition: Definition | undefined): Value {
    if (definition?.local !== local) return constant(local.type, 0);
    const { value, join } = definition;
    if (value || !join) return value ?? constant(local.type, 0);
    const phi = createInstruction(this.fn, join, { op: 'phi' }, local.type, []);
    phi.variable = local.variable.name || undefined;
    join.phis.push(phi);
    this.incomplete.push({ phi, local });
    definition.value = phi;
    return phi;
  }
}
