// The stub against the appendix "GDB Remote Serial Protocol" of GDB's manual. No GDB is needed.

import { expect, it, onTestFinished } from 'vitest';
import { listen } from '../../cli/debug/server.ts';
import { Debuggee } from '../../simulator/gdb/debuggee.ts';
import { Stub } from '../../simulator/gdb/stub.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import { buildC, dfpcc } from '../support/toolchain.ts';

const executable = buildC({
  'main.s': `
    .global main, cell, done
    main: save %sp, -176, %sp
      cmp %g0, 0
      bne,a main
      illtrap 0
      be done
      mov 5, %i0
    spin: ba,a spin
    done: sethi %hi(cell), %g1
      stx %i0, [%g1 + %lo(cell)]
      ret
      restore
    .data
    .align 8
    cell: .xword 0x0102030405060708\n`,
});

const hex = (value: number | bigint, digits = 0) => value.toString(16).padStart(digits, '0');
const packet = (data: string) =>
  `$${data}#${hex([...data].reduce((sum, each) => sum + each.charCodeAt(0), 0) % 256, 2)}`;

function connect() {
  const restart = () => new Debuggee(executable, { host: new MemoryHost({}) });
  const program = restart();
  let sent = '';
  const send = (text: string) => {
    sent += text;
  };
  const stub = new Stub(program, { send, restart });
  const raw = (text: string) => {
    sent = '';
    stub.receive(text);
    for (let slices = 0; stub.isRunning && slices < 3; slices++) stub.work();
    return sent;
  };
  const ask = (data: string) => /\$([^#]*)#..$/.exec(raw(packet(data)))?.[1];
  const [main, cell, done] = ['main', 'cell', 'done'].map((name) => program.addressOf(name));
  const register = (number: number) => Number.parseInt(ask(`p${hex(number)}`) ?? '', 16);
  const runTo = (address: number) =>
    ['Z0', 'c', 'z0'].map((each) => ask(each === 'c' ? each : `${each},${hex(address)},4`));
  return { stub, raw, ask, register, runTo, main, cell, done };
}

const [o0, i0, pc, npc] = [8, 24, 80, 81];

it('acknowledges, refuses a bad checksum, resends, and joins the pieces of a packet', () => {
  const { raw } = connect();
  expect(raw('$qC#b4')).toBe(`+${packet('QC1')}`);
  expect(raw('-')).toBe(packet('QC1'));
  expect(raw('$qC#00')).toBe('-');
  expect(['+$q', 'C#', 'B', '4'].map(raw)).toEqual(['', '', '', `+${packet('QC1')}`]);
  expect(raw(packet('vMustReplyEmpty'))).toBe('+$#00');
  expect(raw(packet('QStartNoAckMode'))).toBe('+$OK#9a');
  expect(raw('$qC#b4')).toBe(packet('QC1'));
});

it('reads and writes memory, in hexadecimal and escaped', () => {
  const { ask, cell } = connect();
  expect(ask(`m${hex(cell + 1)},3`)).toBe('020304');
  expect([ask(`X${hex(cell)},0:`), ask(`X${hex(cell)},4:}\x03}]\x03\n`)]).toEqual(['OK', 'OK']);
  expect(ask(`M${hex(cell + 7)},1:Ff`)).toBe('OK');
  expect(ask(`m${hex(cell)},8`)).toBe('237d030a050607ff');
});

it('answers a bad request with an error, and changes nothing', () => {
  const { ask, cell } = connect();
  const registers = ask('g');
  const requests = ['m0,4', 'mffffffffffffffff,8', 'm', 'M0,1:00', `M${hex(cell)},2:00`, 'p99'];
  for (const each of [...requests, 'P1=00', 'P99=00', 'G00', 'Z0,0,4', 'Z2,x,1', 'vCont;q']) {
    expect(ask(each), each).toMatch(/^E[\da-f]{2}$/);
  }
  expect([ask('g'), ask(`m${hex(cell)},1`)]).toEqual([registers, '01']);
});

it('has the registers that its description lists, and gives that in parts', () => {
  const { ask } = connect();
  expect(ask('qXfer:features:read:target.xml:0,5')).toBe('m<?xml');
  const rest = ask('qXfer:features:read:target.xml:5,3fff') ?? '';
  const bits = [...rest.matchAll(/bitsize="(\d+)"/g)].reduce((sum, [, size]) => sum + +size, 0);
  expect([rest[0], ask('g')?.length]).toEqual(['l', bits / 4]);
  expect(rest).toMatch(/name="dfsr"[^>]*regnum="86"/);
  expect([ask(`P56=${hex(0x61, 16)}`), ask('P21=3f800000')]).toEqual(['OK', 'OK']);
  expect([ask(`G${ask('g')}`), ask('p56'), ask('p21')]).toEqual(['OK', hex(0x61, 16), '3f800000']);
});

it('steps through a save, past an annulled slot and into one that runs', () => {
  const { ask, register, runTo, main } = connect();
  runTo(main);
  const argc = register(o0);
  const places = [1, 2, 3, 4, 5].map(() => {
    expect(ask('s')).toMatch(/^T05/);
    return [register(pc) - main, register(npc) - main, register(i0)];
  });
  expect(places).toEqual([
    [4, 8, argc],
    [8, 12, argc],
    [16, 20, argc],
    [20, 28, argc],
    [28, 32, 5],
  ]);
});

it('stops in a delay slot with its branch pending, and leaves memory as it was', () => {
  const { ask, register, main, done } = connect();
  ask('qSupported:swbreak+');
  const word = ask(`m${hex(main + 20)},4`);
  expect([ask(`Z0,${hex(main + 20)},4`), ask(`Z0,${hex(main + 20)},4`)]).toEqual(['OK', 'OK']);
  expect(ask('vCont;c')).toMatch(/^T05swbreak:;/);
  expect([register(npc), ask(`m${hex(main + 20)},4`)]).toEqual([done, word]);
  expect([ask(`z0,${hex(main + 20)},4`), ask('c'), ask('?')]).toEqual(['OK', 'W05', 'W05']);
});

it('reports a watched store after it, and not to a read watchpoint', () => {
  const { ask, register, cell, done } = connect();
  ask(`Z3,${hex(cell)},8`);
  ask(`Z2,${hex(cell + 7)},1`);
  expect(ask('c')).toMatch(`T05watch:${hex(cell + 7)};`);
  expect([register(pc), ask(`m${hex(cell + 7)},1`)]).toEqual([done + 8, '05']);
});

it('is interrupted while it runs, or else when it next does', () => {
  const { stub, raw, ask, runTo, main } = connect();
  runTo(main);
  expect([ask(`c${hex(main + 24)}`), stub.isRunning]).toEqual([undefined, true]);
  expect(raw('\x03')).toMatch(/^\$T02/);
  expect([raw('\x03'), ask('c')]).toEqual(['', expect.stringMatching(/^T02/)]);
});

it('stops at a fault, ends when it is passed on, and can start again', () => {
  const { ask, runTo, main } = connect();
  runTo(main);
  expect([ask(`c${hex(main + 12)}`), ask('c')]).toEqual(Array(2).fill('T04thread:1;'));
  expect([ask('C04'), ask('g')]).toEqual(['X04', 'E03']);
  expect([ask('!'), ask('vRun;'), ask('c')]).toEqual(['OK', 'T05thread:1;', 'W05']);
});

it('listens on loopback only, and says when its port is taken', async () => {
  const server = await listen(0);
  onTestFinished(() => void server.close());
  const { address, port } = server.address() as { address: string; port: number };
  expect(address).toBe('127.0.0.1');
  const { status, stderr } = dfpcc(['run', '--gdb', `${port}`, 'examples/prices.c']);
  expect([status, stderr]).toEqual([1, expect.stringContaining(`port ${port} is in use`)]);
  expect(dfpcc(['run', '--gdb', 'x', 'examples/prices.c']).stderr).toContain('a port from 0');
});
