// The stub's side of GDB's remote serial protocol, in all-stop mode with one thread. It knows
// nothing of sockets: it is given what arrives, and time in which to run the program.

import { decimalRows } from '../../backend/isa/decimal.ts';
import { bytesOf } from '../../diagnostics/encoding.ts';
import { signalNumber } from '../machine/fault.ts';
import type { RunResult } from '../types.ts';
import type { Debuggee, Stop, Watchpoint } from './debuggee.ts';
import { framed, fromHex, hexByte, PacketReader, packetSize, textToHex, toHex } from './packets.ts';
import { describeTarget, type TargetRegister, targetRegisters } from './registers.ts';

export interface StubHost {
  send(text: string): void;
  /** Loads the program again, with other arguments if GDB gives any. */
  restart(args: readonly string[]): Debuggee;
}

/** What GDB has asked for. In extended mode the stub outlives the program. */
interface Modes {
  acknowledges: boolean;
  isExtended: boolean;
  wantsReasons: boolean;
}

/** No reply is `undefined`. An empty one says that the request is not supported. */
type Reply = string | undefined;
type Handler = (stub: Stub, ...fields: string[]) => Reply;

/** Instructions between looks at the connection. */
const sliceLength = 1 << 19;

const errors = { noProcess: 'E03', badAddress: 'E0e', malformed: 'E16' };
const offers = 'QStartNoAckMode+;qXfer:features:read+;swbreak+;hwbreak+;vContSupported+';
const features = `PacketSize=${packetSize.toString(16)};${offers}`;
const watchKinds: readonly Watchpoint['kind'][] = ['watch', 'rwatch', 'awatch'];
const number = (hex: string) => Number.parseInt(hex, 16);

/** A request from its start, in which `\h` is a hexadecimal digit. */
const pattern = ({ raw }: TemplateStringsArray) =>
  new RegExp(`^${raw[0].replaceAll('\\h', '[\\da-fA-F]')}`, 's');

export class Stub {
  /** How the program last ended by itself. */
  result: RunResult | undefined;
  /** GDB has detached from the program, which is to run on alone, or has killed it. */
  parting: 'detached' | 'killed' | undefined;
  /** Absent once it has ended. */
  program: Debuggee | undefined;
  private readonly host: StubHost;
  private readonly reader = new PacketReader();
  private readonly modes: Modes = { acknowledges: true, isExtended: false, wantsReasons: false };
  private lastSent = '';
  private lastStop = 'T05thread:1;';
  /** While the program runs, how many instructions it is given at a time. */
  private pace: number | undefined;
  private isInterrupted = false;
  private readonly hardwareBreakpoints = new Set<number>();
  private readonly softwareBreakpoints = new Set<number>();

  constructor(program: Debuggee, host: StubHost) {
    this.program = program;
    this.host = host;
  }

  /** While it is, `work` must be called. */
  get isRunning(): boolean {
    return this.pace !== undefined;
  }

  receive(text: string): void {
    for (const incoming of this.reader.read(text)) {
      if (incoming.kind === 'interrupt') this.isInterrupted = true;
      else if (incoming.kind === 'packet') {
        if (this.modes.acknowledges) this.host.send('+');
        const reply = this.answer(incoming.data);
        if (reply !== undefined) this.send(reply);
      } else if (this.modes.acknowledges)
        this.host.send(incoming.kind === 'damaged' ? '-' : this.lastSent);
    }
  }

  /** Runs the program for a moment. An interrupt that came while it stood still stops it now. */
  work(): void {
    const { program, pace, isInterrupted } = this;
    if (!program || !pace) return;
    this.isInterrupted = false;
    const stop: Stop | undefined = isInterrupted
      ? { kind: 'signal', signal: signalNumber('SIGINT') }
      : program.advance(pace);
    if (!stop) return;
    this.pace = undefined;
    if (stop.kind === 'end') [this.program, this.result] = [undefined, stop.result];
    else program.storeWindows();
    if (stop.kind === 'signal' && stop.cause) this.send(`O${textToHex(`${stop.cause}\n`)}`);
    this.lastStop = this.stopReply(stop, program);
    this.send(this.lastStop);
  }

  private send(data: string): void {
    this.lastSent = framed(data);
    this.host.send(this.lastSent);
  }

  private stopReply(stop: Stop, { machine }: Debuggee): string {
    if (stop.kind === 'end') {
      const { status, fault } = stop.result;
      return fault ? `X${hexByte(gdbSignal(status - 128))}` : `W${hexByte(status & 0xff)}`;
    }
    if (stop.kind === 'signal') return `T${hexByte(gdbSignal(stop.signal))}thread:1;`;
    let reason = '';
    if (stop.kind === 'watchpoint')
      reason = `${stop.watchpoint.kind}:${stop.address.toString(16)};`;
    if (stop.kind === 'breakpoint' && this.modes.wantsReasons) {
      reason = this.softwareBreakpoints.has(machine.pc) ? 'swbreak:;' : 'hwbreak:;';
    }
    return `T05${reason}thread:1;`;
  }

  private answer(data: string): Reply {
    for (const [request, handler] of Stub.requests) {
      const match = request.exec(data);
      if (match) return handler(this, ...match.slice(1));
    }
    return /^([GmMpPXcCsS]|[zZ][0-4]|vCont;|qXfer:features:read:)/.test(data)
      ? errors.malformed
      : '';
  }

  private withProgram(use: (program: Debuggee) => Reply): Reply {
    return this.program ? use(this.program) : errors.noProcess;
  }

  private resume(action: string, signal = '0', address?: string): Reply {
    return this.withProgram((program) => {
      if (address) program.machine.jump(number(address) - (number(address) % 4));
      program.resumeWith(linuxSignal(number(signal)));
      this.pace = action.toLowerCase() === 's' ? 1 : sliceLength;
      return undefined;
    });
  }

  private readRegisters(registers: readonly TargetRegister[]): Reply {
    return this.withProgram(({ machine }) => {
      const values = registers.map(({ get, bits }) =>
        get(machine)
          .toString(16)
          .padStart(bits / 4, '0'),
      );
      return values.join('') || errors.malformed;
    });
  }

  private writeRegisters(registers: readonly TargetRegister[], hex: string): Reply {
    if (4 * hex.length !== registers.reduce((sum, { bits }) => sum + bits, 0))
      return errors.malformed;
    return this.withProgram(({ machine }) => {
      let at = 0;
      for (const { set, bits } of registers) {
        set(machine, BigInt(`0x${hex.slice(at, at + bits / 4)}`));
        at += bits / 4;
      }
      return 'OK';
    });
  }

  private readMemory(address: string, length: string): Reply {
    const count = Math.min(number(length), packetSize / 2);
    return this.withProgram(
      (program) => toHex(program.peek(number(address), count)) || errors.badAddress,
    );
  }

  private writeMemory(address: string, length: string, bytes: Uint8Array | undefined): Reply {
    if (bytes?.length !== number(length)) return errors.malformed;
    return this.withProgram((program) =>
      program.poke(number(address), bytes) ? 'OK' : errors.badAddress,
    );
  }

  /** Inserting or removing twice is the same as once, as the protocol asks. */
  private changePoint(isInserted: boolean, type: number, address: number, length: number): Reply {
    return this.withProgram((program) => {
      if (type >= 2) {
        const point = { kind: watchKinds[type - 2], address, length };
        const others = program.watchpoints.filter(
          (other) => JSON.stringify(other) !== JSON.stringify(point),
        );
        program.watchpoints = isInserted ? [...others, point] : others;
        return 'OK';
      }
      if (isInserted && (address % 4 !== 0 || program.peek(address, 4).length < 4))
        return errors.badAddress;
      const sets = [this.softwareBreakpoints, this.hardwareBreakpoints];
      sets[type][isInserted ? 'add' : 'delete'](address);
      program.breakpoints[sets.some((set) => set.has(address)) ? 'add' : 'delete'](address);
      return 'OK';
    });
  }

  private kill(reply: Reply): Reply {
    this.program?.kill();
    [this.program, this.pace, this.lastStop] = [undefined, undefined, 'X09'];
    if (!this.modes.isExtended) this.parting = 'killed';
    return reply;
  }

  private detach(): Reply {
    this.parting = 'detached';
    return 'OK';
  }

  private agree(modes: Partial<Modes>, reply = 'OK'): Reply {
    Object.assign(this.modes, modes);
    return reply;
  }

  /** The first field is the program's name, and there is only one program. */
  private restart(fields: string): Reply {
    const args = fields
      .split(';')
      .slice(1)
      .map((hex) => new TextDecoder().decode(fromHex(hex)));
    this.program?.kill();
    this.softwareBreakpoints.clear();
    this.hardwareBreakpoints.clear();
    [this.program, this.result, this.lastStop] = [
      this.host.restart(args),
      undefined,
      'T05thread:1;',
    ];
    return this.lastStop;
  }

  private static readonly requests: readonly (readonly [RegExp, Handler])[] = [
    [/^\?$/, (stub) => stub.lastStop],
    [/^g$/, (stub) => stub.readRegisters(targetRegisters)],
    [pattern`G(\h+)$`, (stub, hex) => stub.writeRegisters(targetRegisters, hex)],
    [pattern`p(\h+)$`, (stub, at) => stub.readRegisters(registerAt(at))],
    [pattern`P(\h+)=(\h+)$`, (stub, at, hex) => stub.writeRegisters(registerAt(at), hex)],
    [pattern`m(\h+),(\h+)$`, (stub, address, length) => stub.readMemory(address, length)],
    [
      pattern`M(\h+),(\h+):(.*)$`,
      (stub, at, length, hex) => stub.writeMemory(at, length, fromHex(hex)),
    ],
    [
      pattern`X(\h+),(\h+):(.*)$`,
      (stub, at, length, raw) => stub.writeMemory(at, length, bytesOf(raw)),
    ],
    [pattern`([cs])(\h*)$`, (stub, action, address) => stub.resume(action, '0', address)],
    [
      pattern`([CS])(\h{2})(?:;(\h+))?$`,
      (stub, action, signal, at) => stub.resume(action, signal, at),
    ],
    [/^vCont\?$/, () => 'vCont;c;C;s;S'],
    [/^vCont;([cs])(?:[:;]|$)/, (stub, action) => stub.resume(action)],
    [pattern`vCont;([CS])(\h{2})(?:[:;]|$)`, (stub, action, signal) => stub.resume(action, signal)],
    [
      pattern`([zZ])([0-4]),(\h+),(\h+)$`,
      (stub, letter, type, at, length) =>
        stub.changePoint(letter === 'Z', Number(type), number(at), number(length)),
    ],
    [/^k$/, (stub) => stub.kill(undefined)],
    [/^vKill;/, (stub) => stub.kill('OK')],
    [/^vRun;(.*)$/, (stub, fields) => (stub.modes.isExtended ? stub.restart(fields) : '')],
    [/^!$/, (stub) => stub.agree({ isExtended: true })],
    [/^D(?:;.*)?$/, (stub) => stub.detach()],
    [/^QStartNoAckMode$/, (stub) => stub.agree({ acknowledges: false })],
    [
      /^qSupported(.*)$/,
      (stub, offered) => stub.agree({ wantsReasons: offered.includes('swbreak+') }, features),
    ],
    [
      pattern`qXfer:features:read:(.*):(\h+),(\h+)$`,
      (_, name, at, length) => readDescription(name, number(at), number(length)),
    ],
    [
      pattern`qGetTLSAddr:[^,]*,(\h+),`,
      (stub, at) => stub.program?.threadLocalAddress(number(at))?.toString(16) ?? errors.badAddress,
    ],
    [/^H[gc]/, () => 'OK'],
    [/^T/, (stub) => stub.withProgram(() => 'OK')],
    [/^qC$/, () => 'QC1'],
    [/^qfThreadInfo$/, (stub) => (stub.program ? 'm1' : 'l')],
    [/^qsThreadInfo$/, () => 'l'],
    [/^qAttached/, () => '0'],
    [/^qdfpcc\.instructions$/, listInstructions],
  ];
}

const registerAt = (hex: string) => targetRegisters.slice(number(hex), number(hex) + 1);

/** GDB's own numbers are SPARC Linux's up to 31. It has the real-time signals elsewhere. */
const gdbSignal = (signal: number) =>
  signal < 32 ? signal : signal === 32 ? 77 : signal === 64 ? 78 : signal + 12;
const linuxSignal = (signal: number) =>
  Array.from({ length: 65 }, (_, each) => each).find((each) => gdbSignal(each) === signal) ?? 0;

function readDescription(name: string, offset: number, length: number): string {
  if (name !== 'target.xml') return 'E00';
  const rest = describeTarget().slice(offset);
  return `${rest.length > length ? 'm' : 'l'}${rest.slice(0, length)}`;
}

/** For GDB's script: each decimal instruction, with the fields of its operands. */
function listInstructions(): string {
  const rows = decimalRows.map(({ mnemonic, mask, match, slots }) => {
    return [
      mnemonic,
      mask >>> 0,
      match >>> 0,
      slots.map(({ kind, shift, bits }) => [kind, shift, bits]),
    ];
  });
  return JSON.stringify(rows);
}
