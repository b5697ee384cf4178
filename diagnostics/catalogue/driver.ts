import { error, type Message, note, warning } from '../message.ts';
import { didYouMean } from '../suggest.ts';

export const unknownFlag = (flag: string, near: string | undefined): Message =>
  error(`unknown option '${flag}'${didYouMean(near)}`);

export const unknownCommand = (word: string, near: string | undefined): Message =>
  error(`'${word}' is neither a command nor a file${didYouMean(near)}`);

export const missingValue = (flag: string): Message => error(`'${flag}' needs a value`);

export const badValue = (flag: string, value: string, expected: string): Message =>
  error(`'${value}' is not a value for '${flag}'; use ${expected}`);

export const unknownPass = (
  name: string,
  flag: string,
  near: string | undefined,
  choices: readonly string[],
): Message => {
  const lines = choices.join(', ').replace(/(.{1,76})(?: |$)/g, '\n  $1');
  return error(`unknown pass '${name}'${didYouMean(near)}\n'${flag}' takes:${lines}`);
};

export const passIsRequired = (name: string): Message =>
  error(`the pass '${name}' is needed for correct code, and cannot be disabled`);

export const passHasNoIr = (name: string): Message =>
  error(`the pass '${name}' works on machine instructions, not on the IR; '-S' shows the result`);

export const refusedFlag = (flag: string, reason: keyof typeof refusals): Message =>
  error(`'${flag}' is not supported: ${refusals[reason]}`);

const refusals = {
  static: 'dfpcc makes static executables at fixed addresses only',
  shared:
    "dfpcc links statically; ask for a static build, with configure's '--disable-shared', " +
    "CMake's '-DBUILD_SHARED_LIBS=OFF' or Meson's '--default-library=static'",
  threads: 'a program has one thread',
  machine: 'the target is the 64-bit UltraSPARC T2 with its standard ABI',
  softFloat: 'binary floating point always uses the floating-point unit',
  inexact: 'no option may change a floating-point result',
  instrumentation: "dfpcc does not instrument code; for a profile, use 'dfpcc run --stats'",
  linker: 'the linker has no such option',
};

export const ignoredFlag = (flag: string): Message =>
  note(`'${flag}' is not supported, and is ignored`);

export const unknownWarning = (flag: string, near: string | undefined): Message =>
  warning('unknown-warning-option', `unknown warning option '${flag}'${didYouMean(near)}`);

export const conflictingFlags = (a: string, b: string, reason: keyof typeof conflicts): Message =>
  error(`'${a}' conflicts with '${b}': ${conflicts[reason]}`);

const conflicts = {
  fused: 'the fused instructions need the decimal unit',
  registers: 'the decimal instructions work on the floating-point registers',
  emulation: 'a software build has no decimal instruction to emulate',
  signals: "the emulator relies on Linux's signals",
};

export const bidNeedsSoftware = (): Message =>
  error("'-mdfp-encoding=bid' needs '-msoft-dfp': the decimal unit works on DPD only");

export const flagNotForCommand = (flag: string, command: string): Message =>
  error(`'${flag}' has no meaning for '${command}'`);

export const badArchiveOperation = (letters: string): Message =>
  error(`'${letters}' is not an operation of ar; see 'dfpcc ar --help'`);

export const noArchive = (): Message => error("no archive is named; see 'dfpcc ar --help'");

export const noSuchMember = (name: string): Message => error(`there is no member '${name}'`);

export const noInputs = (): Message => error("no input files; try 'dfpcc --help'");

export const oneOutputForMany = (): Message =>
  error("'-o' names one file, but '-c' and '-S' write one for each input");

export const outputIsInput = (): Message => error('the output would overwrite this input');

export const outputTwice = (): Message => error('two different outputs would go to this file');

export const unusedInput = (): Message =>
  warning('unused-command-line-argument', 'the file is not used, since nothing is linked');

export const notC = (language: string): Message =>
  error(`${language} is not supported; dfpcc compiles C and SPARC assembly`);

export const missingLibrary = (name: string): Message =>
  error(`cannot find '-l${name}': no folder given with '-L' holds 'lib${name}.a'`);

export const missingRuntime = (): Message =>
  error("this part of the runtime is missing; run 'npm run build' in dfpcc's folder");

const fileFaults: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'its name is too long',
};

export const cannotAccess = (action: 'read' | 'write', code: string): Message =>
  error(`cannot ${action} the file: ${fileFaults[code] ?? code}`);

export const inputTooLarge = (megabytes: number): Message =>
  error(`the file is larger than the limit of ${megabytes} MB`);

export const needsSources = (command: string): Message =>
  error(`'dfpcc ${command}' builds the program in several ways, so it needs the C source`);

export const malformedIr = (name: string, cause: string): Message =>
  error(`function '${name}' is malformed: ${cause}`);

export const internalError = (cause: string): Message =>
  error(`internal error: ${cause}\nThis is a fault in dfpcc. DFPCC_DEBUG=1 shows where it arose.`);
