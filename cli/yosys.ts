// Runs Yosys on a job, in a folder of its own.

import { spawn } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as messages from '../diagnostics/catalogue/hardware.ts';
import { Failure } from '../driver/failure.ts';
import { readSynthesis, type Synthesis, type SynthesisJob } from '../hardware/netlist/synthesis.ts';
import { errorCode } from './files.ts';
import { temporary } from './temporary.ts';

function runYosys(folder: string): Promise<{ log: string; ending: number | string | null }> {
  return new Promise((resolve, reject) => {
    const env = { ...process.env, TMPDIR: '.' };
    const child = spawn('yosys', ['-s', 'job.ys'], {
      cwd: folder,
      env,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    let log = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
    child.on('error', (fault) => {
      reject(errorCode(fault) === 'ENOENT' ? new Failure(messages.missingYosys()) : fault);
    });
    child.on('close', (status, signal) => resolve({ log, ending: signal ?? status }));
  });
}

export async function synthesise(job: SynthesisJob, liberty: Uint8Array): Promise<Synthesis> {
  const folder = mkdtempSync(join(tmpdir(), 'dfpcc-'));
  const remove = temporary(folder);
  try {
    writeFileSync(join(folder, 'design.v'), job.verilog);
    writeFileSync(join(folder, 'cells.lib'), liberty);
    writeFileSync(join(folder, 'job.ys'), job.script);
    const { log, ending } = await runYosys(folder);
    if (ending === 0) return readSynthesis(log);
    const cause = /ERROR: (.*)/.exec(log)?.[1] ?? `it ended with ${ending}`;
    throw new Failure(messages.synthesisFailed(job.name, cause));
  } finally {
    remove();
  }
}
