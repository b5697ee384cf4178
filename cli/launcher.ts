#!/usr/bin/env node
// Starts the bundled command from V8's compiled form of it, which saves a good part of a short
// run. The build makes that form, by running the command with DFPCC_SAVE_START set. Another
// version of Node finds none, and compiles the text as usual.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'command.js');
const saved = join(__dirname, 'start', `${process.arch}-${process.versions.v8}`);
const script = new Script(readFileSync(filename, 'latin1'), {
  filename,
  cachedData: existsSync(saved) ? readFileSync(saved) : undefined,
});
if (process.env.DFPCC_SAVE_START) {
  // V8 would note which functions it gave machine code, and make that at once in every later run.
  const { setFlagsFromString } = require('node:v8');
  setFlagsFromString('--no-sparkplug');
  process.on('exit', () => {
    setFlagsFromString('--sparkplug');
    writeFileSync(saved, script.createCachedData());
  });
}

/** These bring Node's streams and sockets with them, and most commands call nothing in them. */
const loadedOnUse = ['node:child_process', 'node:tty', 'node:worker_threads', 'node:os'];
const load = (name: string): unknown =>
  loadedOnUse.includes(name)
    ? new Proxy({}, { get: (_, key) => require(name)[key] })
    : require(name);

script.runInThisContext()(load, filename);
