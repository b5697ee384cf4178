#!/usr/bin/env node
// Starts the bundled command from V8's code cache for it, which saves a good part of a short run.
// The build writes the cache, by running the command with DFPCC_SAVE_START set. Where there is none
// for this version of Node, or it does not match, the text is compiled as usual.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

const filename = join(__dirname, 'command.js');
const source = readFileSync(filename);
const cachePath = join(__dirname, 'start', `${process.arch}-${process.versions.v8}`);
const checksumBytes = 4;

/**
 * The end of the cache's file. V8 itself compares only the source's length, and crashes on damaged
 * data. A hash from `node:crypto` would take twice as long. Node has `crc32` from 20.15 and 22.2.
 */
function checksum(data: Buffer): Buffer {
  const bytes = Buffer.alloc(checksumBytes);
  bytes.writeUInt32BE(crc32(data, crc32(source)));
  return bytes;
}

function readCache(): Buffer | undefined {
  try {
    const file = readFileSync(cachePath);
    const data = file.subarray(0, -checksumBytes);
    return checksum(data).equals(file.subarray(-checksumBytes)) ? data : undefined;
  } catch {
    return undefined;
  }
}

const script = new Script(source.toString('latin1'), { filename, cachedData: readCache() });
if (process.env.DFPCC_SAVE_START && typeof crc32 === 'function') {
  // V8 would note which functions it gave machine code, and make that at once in every later run.
  const { setFlagsFromString } = require('node:v8');
  setFlagsFromString('--no-sparkplug');
  process.on('exit', () => {
    setFlagsFromString('--sparkplug');
    const data = script.createCachedData();
    writeFileSync(cachePath, Buffer.concat([data, checksum(data)]));
  });
}

/** These bring Node's streams and sockets with them, and most commands call nothing in them. */
const loadedOnUse = ['node:child_process', 'node:tty', 'node:worker_threads', 'node:os'];
const load = (name: string): unknown =>
  loadedOnUse.includes(name)
    ? new Proxy({}, { get: (_, key) => require(name)[key] })
    : require(name);

script.runInThisContext()(load, filename);
