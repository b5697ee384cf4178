#!/usr/bin/env node
// Starts the bundled command from V8's code cache for it, which saves a good part of a short run.
// The build writes the cache, by running the command with DFPCC_SAVE_START set. Where there is none
// for this version of Node, or it does not match, the text is compiled as usual.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Script } from 'node:vm';
import { mayNameCommand } from './command-word.ts';

const checksumBytes = 4;

/**
 * The end of the cache's file. V8 itself compares only the source's length, and crashes on damaged
 * data. A hash from `node:crypto` would take twice as long. Node has `crc32` from 20.15 and 22.2.
 */
function checksum(data: Buffer, source: Buffer): Buffer {
  const { crc32 }: typeof import('node:zlib') = require('node:zlib');
  const bytes = Buffer.alloc(checksumBytes);
  bytes.writeUInt32BE(crc32(data, crc32(source)));
  return bytes;
}

function readCache(path: string, source: Buffer): Buffer | undefined {
  try {
    const file = readFileSync(path);
    const data = file.subarray(0, -checksumBytes);
    return checksum(data, source).equals(file.subarray(-checksumBytes)) ? data : undefined;
  } catch {
    return undefined;
  }
}

function saveCacheAtExit(path: string, source: Buffer, script: Script): void {
  if (!('crc32' in require('node:zlib'))) return;
  // V8 would note which functions it gave machine code, and make that at once in every later run.
  // It would also forget the bytecode of those that have not run for a while.
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  const flags = ['sparkplug', 'flush-bytecode'];
  for (const flag of flags) setFlagsFromString(`--no-${flag}`);
  process.on('exit', () => {
    for (const flag of flags) setFlagsFromString(`--${flag}`);
    const data = script.createCachedData();
    writeFileSync(path, Buffer.concat([data, checksum(data, source)]));
  });
}

/** These bring Node's streams and sockets with them, and most commands call nothing in them. */
const loadedOnUse = ['node:child_process', 'node:tty', 'node:worker_threads', 'node:os'];
const load = (name: string): unknown =>
  loadedOnUse.includes(name)
    ? new Proxy({}, { get: (_, key) => require(name)[key] })
    : require(name);

/** The smallest bundle that has all the code that the arguments can ask for. */
function programFor(args: readonly string[]): string {
  if (args.some((word) => word.startsWith('--extension') || word.startsWith('--unit'))) {
    return 'command';
  }
  if (args[0] === 'run') return 'runner';
  return mayNameCommand(args[0]) ? 'command' : 'compiler';
}

/** Every function in a cache takes time to load, so a plain compilation has a cache of its own. */
function cacheFor(program: string, args: readonly string[]): string {
  const asksMore = (word: string) => word !== '-O0' && ['-O', '-g'].includes(word.slice(0, 2));
  const name = program === 'compiler' && !args.some(asksMore) ? 'plain' : program;
  return join(__dirname, 'start', `${name}-${process.arch}-${process.versions.v8}`);
}

function start(): void {
  const args = process.argv.slice(2);
  const program = programFor(args);
  const filename = join(__dirname, `${program}.js`);
  const cachePath = cacheFor(program, args);
  const source = readFileSync(filename);
  const cachedData = readCache(cachePath, source);
  const vm: typeof import('node:vm') = require('node:vm');
  const script = new vm.Script(source.toString('latin1'), { filename, cachedData });
  if (process.env.DFPCC_SAVE_START) saveCacheAtExit(cachePath, source, script);
  script.runInThisContext()(load, filename);
}

if (process.env.DFPCC_SERVER === '1') {
  const { callServer }: typeof import('./server/client.ts') = require('./server/client.ts');
  void callServer(start);
} else start();
