// Symbols, and the values of expressions over them.

import * as messages from '../../../diagnostics/catalogue/assembler.ts';
import { type Location, nowhere } from '../../../diagnostics/source.ts';
import { relocationNamed } from '../../elf/relocations.ts';
import { calculate } from '../arithmetic.ts';
import { AssemblyError } from '../error.ts';
import type { Expression, PartName } from '../operands.ts';
import type { SymbolType, Visibility } from '../statements.ts';
import { offsetInSection, type SectionPosition } from './sections.ts';

/** An expression with the place that gives `.` its meaning. */
export interface Deferred {
  readonly expression: Expression;
  readonly position: SectionPosition;
  readonly at: Location;
}

export type Definition =
  | { readonly kind: 'label'; readonly position: SectionPosition }
  | { readonly kind: 'common'; readonly size: number; readonly alignment: number }
  | ({ readonly kind: 'set' } & Deferred);

export interface OpenSymbol {
  readonly name: string;
  definition?: Definition;
  definedAt: Location;
  binding?: 'global' | 'weak' | 'local';
  visibility?: Visibility;
  type?: SymbolType;
  size?: Deferred;
}

/** `plus - minus + constant`. */
export interface Value {
  readonly plus?: OpenSymbol;
  readonly minus?: OpenSymbol;
  readonly constant: bigint;
}

export const isConstant = ({ plus, minus }: Value) => !plus && !minus;
export const isTemporary = ({ name }: OpenSymbol) => name.startsWith('.L') || name === '.';

export function positionOf(symbol: OpenSymbol | undefined): SectionPosition | undefined {
  return symbol?.definition?.kind === 'label' ? symbol.definition.position : undefined;
}

function newSymbol(name: string, definition: Definition | undefined): OpenSymbol {
  return {
    name,
    definition,
    definedAt: nowhere,
    binding: undefined,
    visibility: undefined,
    type: undefined,
    size: undefined,
  };
}

const depthLimit = 2000;

export class Symbols {
  readonly byName = new Map<string, OpenSymbol>();
  /** Until then, only distances inside one subsection are known. */
  isLaidOut = false;
  private readonly resolving = new Set<OpenSymbol>();
  private readonly resolved = new Map<OpenSymbol, Value>();

  named(name: string): OpenSymbol {
    let symbol = this.byName.get(name);
    if (!symbol) {
      symbol = newSymbol(name, undefined);
      this.byName.set(name, symbol);
    }
    return symbol;
  }

  evaluate(expression: Expression, here: SectionPosition, depth = 0): Value {
    if (depth > depthLimit) throw new AssemblyError(messages.tooComplex());
    switch (expression.kind) {
      case 'constant':
        return { constant: BigInt.asIntN(64, expression.value) };
      case 'symbol': {
        if (expression.name !== '.') return this.valueOf(this.named(expression.name), depth);
        const definition = { kind: 'label', position: here } as const;
        return { plus: newSymbol('.', definition), constant: 0n };
      }
      case 'part': {
        const inner = this.evaluate(expression.of, here, depth + 1);
        if (!isConstant(inner))
          throw new AssemblyError(messages.misplacedOperator(expression.part));
        return { constant: partOfConstant(expression.part, inner.constant) };
      }
      case 'binary': {
        const { operator } = expression;
        const left = this.evaluate(expression.left, here, depth + 1);
        const right = this.evaluate(expression.right, here, depth + 1);
        if (operator === '+') return this.sum(left, right);
        if (operator === '-')
          return this.sum(left, {
            plus: right.minus,
            minus: right.plus,
            constant: -right.constant,
          });
        if (!isConstant(left) || !isConstant(right))
          throw new AssemblyError(messages.notRelocatable());
        return { constant: calculate(operator, left.constant, right.constant) };
      }
    }
  }

  /** A symbol's value. One that another file may override is left unresolved. */
  valueOf(symbol: OpenSymbol, depth = 0): Value {
    const isOpaque = symbol.definition?.kind !== 'set' || symbol.binding === 'weak';
    return isOpaque ? { plus: symbol, constant: 0n } : this.definedValue(symbol, depth);
  }

  definedValue(symbol: OpenSymbol, depth = 0): Value {
    const { definition } = symbol;
    if (definition?.kind !== 'set') return { plus: symbol, constant: 0n };
    const known = this.resolved.get(symbol);
    if (known) return known;
    if (this.resolving.has(symbol))
      throw new AssemblyError(messages.circularDefinition(symbol.name));
    this.resolving.add(symbol);
    try {
      const value = this.evaluate(definition.expression, definition.position, depth + 2);
      if (this.isLaidOut || isConstant(value)) this.resolved.set(symbol, value);
      return value;
    } finally {
      this.resolving.delete(symbol);
    }
  }

  /** Each added symbol cancels against a subtracted one at a known distance from it. */
  private sum(left: Value, right: Value): Value {
    let constant = left.constant + right.constant;
    if (isConstant(right)) {
      return { plus: left.plus, minus: left.minus, constant: BigInt.asIntN(64, constant) };
    }
    const minuses = [left.minus, right.minus].filter((symbol) => symbol !== undefined);
    const pluses = [left.plus, right.plus].filter((plus) => {
      for (const [index, minus] of plus ? minuses.entries() : []) {
        const apart = plus === minus ? 0 : this.distance(positionOf(minus), positionOf(plus));
        if (apart === undefined) continue;
        constant += BigInt(apart);
        minuses.splice(index, 1);
        return false;
      }
      return plus !== undefined;
    });
    if (pluses.length > 1 || minuses.length > 1) throw new AssemblyError(messages.notRelocatable());
    return { plus: pluses[0], minus: minuses[0], constant: BigInt.asIntN(64, constant) };
  }

  distance(from: SectionPosition | undefined, to: SectionPosition | undefined): number | undefined {
    if (!from || !to || from.subsection.section !== to.subsection.section) return undefined;
    if (!this.isLaidOut && from.subsection !== to.subsection) return undefined;
    return offsetInSection(to) - offsetInSection(from);
  }
}

function partOfConstant(part: PartName, value: bigint): bigint {
  if (part === 'r_disp32' || part === 'r_disp64' || relocationNamed(part).base !== 'zero') {
    throw new AssemblyError(messages.misplacedOperator(part));
  }
  const { select, bits } = relocationNamed(part);
  return bits === 13 ? BigInt.asIntN(bits, select(value)) : BigInt.asUintN(bits, select(value));
}
