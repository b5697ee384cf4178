// Comments for people: they never change a statement's bytes.

import type { Position } from '../../../ir/values.ts';
import type { Instruction, Statement } from '../../assembly/statements.ts';
import type { Frame } from '../finish/frame.ts';
import type { MachineFunction, MachineInstruction } from '../machine.ts';
import type { Unit } from '../unit.ts';
import { spellConstant } from './values.ts';

export class Annotator {
  private readonly fn: MachineFunction;
  private readonly frame: Frame;
  private readonly unit: Unit;
  private readonly out: Statement[];
  private shown: Position | undefined;

  constructor(fn: MachineFunction, frame: Frame, unit: Unit, out: Statement[]) {
    this.fn = fn;
    this.frame = frame;
    this.unit = unit;
    this.out = out;
  }

  heading(): void {
    const { declaration, name } = this.fn.source;
    const frame = this.frame.isLeaf ? 'no frame' : `frame of ${this.frame.size} bytes`;
    this.out.push({ kind: 'comment', text: '' });
    this.out.push({ kind: 'comment', text: `${declaration ?? name}: ${frame}` });
  }

  join(): void {
    this.shown = undefined;
  }

  showSource(position: Position | undefined): void {
    if (!position || (position.line === this.shown?.line && position.file === this.shown.file))
      return;
    this.shown = position;
    const { sources } = this.unit.diagnostics;
    const file = sources.fileNamed(position.file);
    const text = file ? sources.lineText(file, position.line).trim() : '';
    this.out.push({ kind: 'comment', text: `${position.file}:${position.line}: ${text}` });
  }

  annotate(statement: Instruction, machine: MachineInstruction | undefined): Instruction {
    this.showSource(machine?.origin?.position);
    const { constant, variable } = machine?.value ?? {};
    const { encoding } = this.unit.options.target;
    const value =
      constant?.op === 'constant'
        ? spellConstant(constant.type, constant.value, encoding)
        : undefined;
    return { ...statement, comment: value ?? variable };
  }
}
