import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const onPath = (command: string) =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, command)));

export const osuLibrary = '/usr/share/qflow/tech/osu018/osu018_stdcells.lib';

export const references = {
  sparcGcc: {
    present: () => onPath('sparc64-linux-gnu-gcc'),
    suites: 'comparisons with GCC and the GNU binary tools',
    remedy: 'install gcc-sparc64-linux-gnu and libc6-dev-sparc64-cross',
  },
  qemu: {
    present: () => onPath('qemu-sparc64'),
    suites: 'runs under QEMU',
    remedy: 'install qemu-user',
  },
  gdb: {
    present: () => onPath('gdb-multiarch'),
    suites: 'sessions with GDB',
    remedy: 'install gdb-multiarch',
  },
  python: {
    present: () => onPath('python3'),
    suites: "comparisons with Python's decimal module",
    remedy: 'install python3',
  },
  mpmath: {
    present: () => spawnSync('python3', ['-c', 'import mpmath']).status === 0,
    suites: 'comparisons of the decimal elementary functions with mpmath',
    remedy: 'install python3-mpmath',
  },
  decimalPeers: {
    present: () =>
      onPath('gcc') &&
      ['bid_conf.h', 'decnumber'].every((name) => existsSync(join('/usr/include', name))),
    suites: "comparisons of the C decimal runtime with Intel's library and decNumber",
    remedy: 'install gcc, libintelrdfpmath-dev and libdfp-dev',
  },
  cmake: {
    present: () => onPath('cmake') && onPath('make'),
    suites: 'a build with CMake',
    remedy: 'install cmake and make',
  },
  meson: {
    present: () => onPath('meson') && onPath('ninja'),
    suites: 'a build with Meson',
    remedy: 'install meson',
  },
  iverilog: {
    present: () => onPath('iverilog'),
    suites: 'runs in Icarus Verilog',
    remedy: 'install iverilog',
  },
  verilator: {
    present: () => onPath('verilator'),
    suites: 'checks by Verilator',
    remedy: 'install verilator',
  },
  yosys: {
    present: () => onPath('yosys') && existsSync(osuLibrary),
    suites: 'checks and synthesis by Yosys',
    remedy: 'install yosys and qflow-tech-osu018',
  },
  csmith: {
    present: () => onPath('csmith'),
    suites: 'random programs from Csmith',
    remedy: 'install csmith and libcsmith-dev',
  },
  chromium: {
    present: () => onPath('chromium'),
    suites: 'the report and the playground in Chromium',
    remedy: 'install chromium',
  },
  firefox: {
    present: () => onPath('firefox-esr'),
    suites: 'the report and the playground in Firefox',
    remedy: 'install firefox-esr',
  },
  data: {
    present: () =>
      !!process.env.DFPCC_TEST_DATA && existsSync(join(process.env.DFPCC_TEST_DATA, 'dectest')),
    suites: 'the decTest cases and the telco call file',
    remedy: 'point DFPCC_TEST_DATA at a folder with dectest/*.decTest and telco-calls.bin',
  },
};

export const isInstalled = (name: keyof typeof references) => references[name].present();
