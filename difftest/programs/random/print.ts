// Writes random programs as C. Only what `main` reaches is written, with the declarations it needs.

import * as decimal from '../../../runtime/decimal/core.ts';
import { add } from './operators.ts';
import {
  arrayLength,
  type Block,
  type Expression,
  isGlobal,
  type Lvalue,
  loopMask,
  type Pragmas,
  type Program,
  type Routine,
  recordType,
  type Scalar,
  type Statement,
  type Type,
  type Variable,
} from './tree.ts';
import { type ScalarType, scalarTypes, widthOf } from './types.ts';

/** By DFSR code. */
const roundingMacros = [
  'TONEAREST',
  'AWAYFROMZERO',
  'UPWARD',
  'DOWNWARD',
  'TOWARDZERO',
  'TONEARESTFROMZERO',
  'TONEARESTTOWARDZERO',
].map((name) => `FE_DEC_${name}`);

/** Each header, with a pattern for the text that needs it. */
const headers = {
  'fenv.h': /\bfe[a-z_]+\(/,
  'float.h': /_SNAN/,
  'math.h': /d(32|64|128)\(|\bis[a-z]+\(|signbit|HUGE_VAL|DEC_NAN/,
  'stdio.h': /printf/,
};

function literalText(type: ScalarType, value: Scalar): string {
  const { suffix } = scalarTypes[type];
  if (typeof value === 'bigint') {
    // The least number of a type is no constant of that type.
    const isLeast = value === -(2n ** 31n) || value === -(2n ** 63n);
    return isLeast ? `${value + 1n}${suffix} - 1` : `${value}${suffix}`;
  }
  const sign = value.negative ? '-' : '';
  if (value.kind === 'infinity') return `${sign}HUGE_VAL_D${widthOf(type)}`;
  if (value.kind === 'signalling') return `${sign}DEC${widthOf(type)}_SNAN`;
  if (value.kind === 'quiet') return `${sign}(${type})DEC_NAN`;
  return decimal.print(value).replace(/^-?\d+$/, '$&.') + suffix;
}

function pragmaLines({ contracts, rounding }: Pragmas): string[] {
  const lines = contracts === undefined ? [] : [`FP_CONTRACT ${contracts ? 'ON' : 'OFF'}`];
  if (rounding !== undefined) lines.push(`FENV_DEC_ROUND ${roundingMacros[rounding]}`);
  return lines.map((line) => `#pragma STDC ${line}`);
}

/** Whether the text needs brackets to be an operand. */
const isCompound = ({ kind, ...node }: Expression, text: string) =>
  kind === 'literal'
    ? text.startsWith('-')
    : 'operator' in node && /^[-$]/.test(node.operator.form);

const indented = (lines: readonly string[]) => lines.map((line) => `  ${line}`);

class Printer {
  private readonly program: Program;
  /** Goes after each name of file scope. */
  private readonly suffix: string;
  private readonly globals = new Set<Variable>();
  private readonly called = new Set(['main']);
  private locals = new Set<Variable>();
  private parameters: readonly Variable[] = [];
  private usesRecord = false;

  constructor(program: Program, suffix: string) {
    this.program = program;
    this.suffix = suffix;
  }

  text(): string {
    const routines: string[] = [];
    for (const routine of this.program.routines.toReversed()) {
      if (this.called.has(routine.name)) routines.unshift(...this.routine(routine));
    }
    const globals = [...this.globals].map((variable) => this.declaration(variable));
    const fields = this.program.fields.map((type, at) => `${type} m${at}; `).join('');
    const record = this.usesRecord ? [`${this.type(recordType)} { ${fields}};`] : [];
    return `${[...record, ...globals, ...routines].join('\n')}\n`;
  }

  private type(type: Type): string {
    this.usesRecord ||= type === recordType;
    return type === recordType ? type + this.suffix : type;
  }

  private name(variable: Variable): string {
    if (this.parameters.includes(variable)) return variable.name;
    (isGlobal(variable) ? this.globals : this.locals).add(variable);
    return variable.name + (isGlobal(variable) ? this.suffix : '');
  }

  private declaration(variable: Variable): string {
    const { name, type, isArray, storage, initial } = variable;
    const types = type === recordType ? this.program.fields : [type];
    const texts = initial.map((value, at) => literalText(types[at % types.length], value));
    const value = isArray || type === recordType ? `{${texts.join(', ')}}` : texts[0];
    const start = isGlobal(variable)
      ? `${storage} ${this.type(type)} ${name}${this.suffix}`
      : `${this.type(type)} ${name}`;
    return `${start}${isArray ? `[${arrayLength}]` : ''} = ${value};`;
  }

  private routine({ name, parameters, body, result, isInlinable }: Routine): string[] {
    [this.locals, this.parameters] = [new Set(), parameters];
    const lines = this.block(body);
    if (result) lines.push(`return ${this.expression(result)};`);
    const locals = [...this.locals].map((variable) => this.declaration(variable));
    const list = parameters.map(
      ({ name, type, storage }) => `${this.type(type)} ${storage === 'pointer' ? '*' : ''}${name}`,
    );
    const type = result ? this.type(result.type) : 'void';
    const attribute = isInlinable ? '' : '[[gnu::noinline]] ';
    const start = name === 'main' ? 'int' : `${attribute}static ${type}`;
    const head = `${start} ${name}${this.suffix}(${list.join(', ') || 'void'}) {`;
    return ['', head, ...indented([...locals, ...lines]), '}'];
  }

  private block(block: Block): string[] {
    return block.flatMap((statement) => this.statement(statement));
  }

  private statement(statement: Statement): string[] {
    const { operands } = statement;
    const texts = operands.map((operand) => this.expression(operand));
    const bodies = statement.bodies.map((body) => indented(this.block(body)));
    switch (statement.kind) {
      case 'assign':
        return [`${texts[0]} ${statement.operator?.form.split(' ')[1] ?? ''}= ${texts[1]};`];
      case 'step':
        return [`${statement.operator === add ? '++' : '--'}${texts[0]};`];
      case 'print': {
        const conversions = operands.map(({ type }) => scalarTypes[type as ScalarType].conversion);
        return [`printf("${conversions.join(' ')}\\n", ${texts.join(', ')});`];
      }
      case 'clearFlags':
        return ['feclearexcept(FE_ALL_EXCEPT);'];
      case 'setRounding':
        return [`fe_dec_setround(${roundingMacros[statement.rounding]});`];
      case 'procedure':
        return [`${this.call(statement.callee, texts)};`];
      case 'if': {
        const otherwise = bodies[1].length > 0 ? ['} else {', ...bodies[1]] : [];
        return [`if (${texts[0]}) {`, ...bodies[0], ...otherwise, '}'];
      }
      case 'switch': {
        const cases = bodies.flatMap((body, at) => [
          `case ${at}:`,
          ...body,
          ...(statement.fallsThrough & (1 << at) ? [] : ['  break;']),
        ]);
        return [`switch (${this.masked(operands[0], loopMask)}) {`, ...cases, '}'];
      }
      case 'loop': {
        const counter = this.name(statement.counter);
        const bound = this.masked(operands[0], loopMask).replace(/.* .*/, '($&)');
        return [`for (${counter} = 0; ${counter} < ${bound}; ${counter}++) {`, ...bodies[0], '}'];
      }
      case 'break':
      case 'continue':
        return [`if (${texts[0]}) ${statement.kind};`];
      case 'pragma':
        return ['{', ...indented(pragmaLines(statement.pragmas)), ...bodies[0], '}'];
    }
  }

  private call(callee: string, texts: readonly string[]): string {
    this.called.add(callee);
    return `${callee}${this.suffix}(${texts.join(', ')})`;
  }

  private masked(expression: Expression, mask: number): string {
    if (expression.kind === 'literal') return String((expression.value as bigint) & BigInt(mask));
    return `${this.operand(expression)} & ${mask}`;
  }

  private operand(expression: Expression): string {
    const text = this.expression(expression);
    return isCompound(expression, text) ? `(${text})` : text;
  }

  private place({ variable, field, use, operands: [index] }: Lvalue): string {
    let text = this.name(variable);
    if (variable.storage === 'pointer' && this.parameters.includes(variable)) text = `(*${text})`;
    if (index) text += `[${this.masked(index, arrayLength - 1)}]`;
    if (field !== undefined) text += `.m${field}`;
    return use === 'address' ? `&${text}` : text;
  }

  private expression(expression: Expression): string {
    const { operands } = expression;
    switch (expression.kind) {
      case 'literal':
        return literalText(expression.type, expression.value);
      case 'place':
        return this.place(expression);
      case 'call':
        return this.call(
          expression.callee,
          operands.map((operand) => this.expression(operand)),
        );
      case 'operation': {
        const { operator, common } = expression;
        const isCall = operator.form.endsWith(')');
        return operator.form
          .replace('$T', common)
          .replace('$N', String(widthOf(common)))
          .replace(/\$(\d)/g, (_, number) =>
            isCall ? this.expression(operands[number - 1]) : this.operand(operands[number - 1]),
          );
      }
    }
  }
}

function withHeaders(text: string): string {
  const needed = Object.entries(headers).filter(([, pattern]) => pattern.test(text));
  return needed.map(([name]) => `#include <${name}>\n`).join('') + text;
}

export const printProgram = (program: Program) => withHeaders(new Printer(program, '').text());

/** Follows the output of each program of a batch. */
export const batchSeparator = '\f';

/** Several programs as one file, which runs them in turn from the one that `argv[1]` numbers. */
export function printBatch(programs: readonly Program[]): string {
  const texts = programs.map((program, at) => new Printer(program, `_${at}`).text());
  return withHeaders(`int atoi(const char *);
${texts.join('')}
static int (*const programs[])(void) = {${programs.map((_, at) => `main_${at}`).join(', ')}};

int main(int argc, char **argv) {
  for (int at = atoi(argv[1]); at < ${programs.length}; at++) {
    fe_dec_setround(FE_DEC_TONEAREST);
    feclearexcept(FE_ALL_EXCEPT);
    programs[at]();
    printf(${JSON.stringify(batchSeparator)});
    fflush(stdout);
  }
}
`);
}
