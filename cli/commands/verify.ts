import { Command, Option } from 'commander';
import { kinds } from '../../difftest/verify/kinds.ts';
import { jsonReport, junitOf, statusOf, textReport } from '../../difftest/verify/report.ts';
import { targetNames } from '../../difftest/verify/subjects.ts';
import { type VerifyFlags, verify } from '../../difftest/verify/verify.ts';
import { unitHelp } from '../../driver/unit-flag.ts';
import { campaignHost, signalStatus } from '../campaign/host.ts';
import { writeStream } from '../files.ts';
import { checkWritable, streamOutput, writeOutputs } from '../outputs.ts';
import { checkOutput, protectNamedIn } from '../overwrite-guard.ts';
import { addCaseFlags } from './case-flags.ts';

interface OutputFlags {
  readonly json?: boolean;
  readonly junit?: string;
}

export function verifyCommand(): Command {
  const generation = ['count', 'seed', 'uniform', 'sparse'];
  const selection = ['vectors', 'shard', 'isa', 'operations', 'width', 'rounding'];
  const option = (flags: string, help: string, conflicts: string[]) =>
    new Option(flags, help).conflicts(conflicts);
  const command = new Command('verify')
    .description('Test single decimal operations in value, quantum, encoding and flags.')
    .addOption(option('--target <name>', `one of ${targetNames.join(', ')}`, ['unit', 'command']))
    .addOption(option('--unit <name>', unitHelp, ['command']))
    .option('--command <line>', "a program that answers 'MNEMONIC ROUND A B C' with 'RESULT FLAGS'")
    .addOption(option('--vectors <file...>', 'cases from decTest or FPgen files', generation))
    .addOption(
      option('--case <request...>', 'one case, or a sequence', [...generation, ...selection]),
    )
    .addOption(
      option('--explain [request]', "show a model's digits at each stage of one case", ['json']),
    );
  return addCaseFlags(command)
    .option('--any-nan', 'accept any quiet NaN for another, as IEEE 754 does')
    .option('--ignore <list>', `pass these kinds of difference: ${kinds.join(', ')}`)
    .option('--failures <file>', 'save every failing case as a vector file')
    .option('--jobs <n>', 'threads, by default one a core; or copies of the command')
    .option('--timeout <seconds>', 'how long a command may stay silent', '10')
    .option('--fail-fast', 'stop soon after the first failure')
    .option('--no-shrink', 'show failures as they were found')
    .option('--json', 'print the results as JSON')
    .option('--junit <file>', 'write them as JUnit XML too')
    .addHelpText(
      'after',
      `
Exits with 0 on agreement, 1 on a difference and 2 on trouble.

Examples:
  dfpcc verify --command 'python3 model.py'
  dfpcc verify --command ./adapter --encoding text --isa library --ignore flags
  dfpcc verify --target software --vectors ddAdd.decTest
  dfpcc verify --unit fma --explain 'dfmuld 0 50.5 0.45'
  dfpcc verify --count 1e9 --shard 3/16 --json`,
    )
    .action(runVerify);
}

async function runVerify(flags: VerifyFlags & OutputFlags): Promise<void> {
  protectNamedIn(flags.command ?? '');
  const inputs = flags.vectors?.map((name) => ({ name }));
  for (const path of [flags.junit, flags.failures]) {
    checkOutput(path, inputs);
    checkWritable(path);
  }
  const print = (text: string): void => writeStream('stdout', text);
  const { report, failureFile } = await verify(campaignHost(), flags, print);
  for (const error of report.errors) writeStream('stderr', `${error}\n`);
  print(flags.json ? jsonReport(report) : textReport(report));
  if (flags.junit !== undefined) writeOutputs([{ path: flags.junit, content: junitOf(report) }]);
  if (flags.failures !== undefined && failureFile) await streamOutput(flags.failures, failureFile);
  const interrupted = signalStatus(report.signal ?? 'SIGINT');
  process.exitCode = { passed: 0, failed: 1, trouble: 2, interrupted }[statusOf(report)];
}
