// `dfpcc ar` and `dfpcc ranlib`: what makefiles ask of those tools.

import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Command } from 'commander';
import { type NamedBytes, readArchive, writeArchive } from '../../backend/elf/archive.ts';
import { reading } from '../../backend/elf/format.ts';
import * as messages from '../../diagnostics/catalogue/driver.ts';
import { Build } from '../../driver/build.ts';
import { Failure } from '../../driver/failure.ts';
import { defaultOptions } from '../../driver/options.ts';
import { commandHost } from '../compiler-host.ts';
import { errorCode, readInput, writeStream } from '../files.ts';
import { packageVersion } from '../installation.ts';
import { writeOutputs } from '../outputs.ts';
import { expandResponseFiles } from '../response-files.ts';

const operationsHelp = `
Operations:
  r  add the files, in place of members that have their names
  q  add the files at the end
  d  delete the members
  t  list the members
  x  extract the members
  p  print the members
  s  write the index, as every change does

The letter v names each member. The letters c, u, o, [D], U and S change nothing:
dates and owners are always zero. Words can be read from a file, as @<file>.

Example:
  dfpcc ar rcs libmoney.a round.o tax.o`;

const checked = <T>(path: string, work: () => T): T =>
  new Build(defaultOptions(0), commandHost()).withDiagnostics((to) => reading(path, to, work));

/** Not through `readInput`, which would keep the archive from being replaced. */
function membersOf(path: string): NamedBytes[] {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (fault) {
    throw new Failure(messages.cannotAccess('read', errorCode(fault)), path);
  }
  return bytes.length === 0 ? [] : [...checked(path, () => readArchive(bytes)).members];
}

function save(path: string, members: readonly NamedBytes[]): void {
  writeOutputs([{ path, content: checked(path, () => writeArchive(members)) }]);
}

/** Each name stands for one member, since an archive may have several of a name. */
function chosen(path: string, members: readonly NamedBytes[], names: readonly string[]) {
  const left = [...members];
  return names.map((name) => {
    const at = left.findIndex((member) => member.name === basename(name));
    if (at < 0) throw new Failure(messages.noSuchMember(name), path);
    return left.splice(at, 1)[0];
  });
}

function add(path: string, files: readonly string[], replaces: boolean): string[] {
  const members = existsSync(path) ? membersOf(path) : [];
  const old = new Set(replaces ? members : []);
  const lines = files.map((file) => {
    const member = { name: basename(file), bytes: readInput(file) };
    const at = members.findIndex((other) => other.name === member.name && old.has(other));
    members[at < 0 ? members.length : at] = member;
    return `${at < 0 ? 'a' : 'r'} - ${file}`;
  });
  save(path, members);
  return lines;
}

/** Returns the lines that the letter `v` prints. */
function operate(operation: string, path: string, names: readonly string[]): string[] {
  if (operation === 'r' || operation === 'q') return add(path, names, operation === 'r');
  const members = membersOf(path);
  const named = chosen(path, members, names);
  if (operation === 'd' || operation === 's') {
    save(path, operation === 'd' ? members.filter((member) => !named.includes(member)) : members);
    return named.map(({ name }) => `${operation} - ${name}`);
  }
  const wanted = names.length > 0 ? named : members;
  for (const { name, bytes } of wanted) {
    // A member's name may hold folders, and must not choose where it is written.
    if (operation === 'x') writeOutputs([{ path: `./${basename(name)}`, content: bytes }]);
    else writeStream('stdout', operation === 't' ? `${name}\n` : bytes);
  }
  return operation === 'x' ? wanted.map(({ name }) => `x - ${name}`) : [];
}

function ar(args: readonly string[]): void {
  const words = expandResponseFiles(args);
  let letters = words.shift() ?? '';
  while (/^-\w/.test(words[0])) letters += words.shift();
  letters = letters.replaceAll('-', '');
  const [operation = letters.includes('s') ? 's' : '', ...more] = letters.match(/[rqdtxp]/g) ?? [];
  if (!operation || more.length > 0 || /[^rqdtxpsvcuoDUS]/.test(letters)) {
    throw new Failure(messages.badArchiveOperation(letters));
  }
  const [path, ...names] = words;
  if (path === undefined) throw new Failure(messages.noArchive());
  const lines = operate(operation, path, names);
  if (letters.includes('v')) writeStream('stdout', lines.map((line) => `${line}\n`).join(''));
}

export function arCommand(): Command {
  return new Command('ar')
    .description('Make, change, list or unpack a static library.')
    .version(`dfpcc ar ${packageVersion()}`, '--version')
    .usage('operation archive [file...]')
    .argument('[words...]')
    .allowUnknownOption()
    .addHelpText('after', operationsHelp)
    .action(ar);
}

export function ranlibCommand(): Command {
  return new Command('ranlib')
    .description("Write a static library's index, as 'dfpcc ar s' does.")
    .version(`dfpcc ranlib ${packageVersion()}`, '--version')
    .argument('<archive...>')
    .option('-D', 'keep dates and owners at zero, as always')
    .action((paths: string[]) => {
      for (const path of paths) operate('s', path, []);
    });
}
