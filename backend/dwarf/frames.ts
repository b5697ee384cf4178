// Call frame information: at each instruction, where the caller's frame and registers are.

import { binary, constant, type Expression, symbol } from '../assembly/operands.ts';
import { viewOf } from '../elf/bytes.ts';
import { fp, i7, o7, sp } from '../isa/registers.ts';
import { frameOperations } from './constants.ts';
import { type CodeAddress, Contents, distanceTo, sectionOffset } from './contents.ts';

/** A function has a window of its own, or has lowered its caller's %sp by this many bytes. */
export type FrameState = 'window' | number;

export interface FrameChange {
  readonly address: CodeAddress;
  readonly state: FrameState;
}

const stackBias = 2047;
const [commonId, version, codeUnit, dataUnit] = [0xffffffff, 1, 1, -8];

export class FrameTable {
  readonly contents = new Contents();

  constructor() {
    const { out } = this.contents;
    this.addRecord(() => {
      out.word(commonId).byte(version).string('').leb128(codeUnit).leb128(dataUnit, true).byte(o7);
      out.byte(frameOperations.defineFrame).leb128(sp).leb128(stackBias);
    });
  }

  addFunction(start: string, size: Expression, changes: readonly FrameChange[]): void {
    const { contents } = this;
    const { out } = contents;
    this.addRecord(() => {
      contents.field(4, sectionOffset('.debug_frame')).field(8, symbol(start)).field(8, size);
      let last: FrameChange = { address: { label: start, offset: 0 }, state: 0 };
      for (const change of changes) {
        out.byte(frameOperations.advance);
        contents.field(4, distanceBetween(last.address, change.address));
        if (last.state === 'window') out.byte(frameOperations.recall);
        if (change.state === 'window') out.byte(frameOperations.remember);
        this.enter(change.state);
        last = change;
      }
    });
  }

  private enter(state: FrameState): void {
    const { out } = this.contents;
    if (state === 'window') {
      out.byte(frameOperations.defineFrame).leb128(fp).leb128(stackBias);
      out.byte(frameOperations.windowSave).byte(frameOperations.inRegister).leb128(o7).leb128(i7);
    } else out.byte(frameOperations.frameOffset).leb128(stackBias + state);
  }

  private addRecord(write: () => void): void {
    const { out } = this.contents;
    const start = out.length;
    out.word(0);
    write();
    out.align(8);
    viewOf(out.bytes).setUint32(start, out.length - start - 4);
  }
}

function distanceBetween(from: CodeAddress, to: CodeAddress): Expression {
  if (from.label === to.label) return constant(to.offset - from.offset);
  return binary('-', distanceTo(to, from.label), constant(from.offset));
}
