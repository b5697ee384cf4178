import { Command } from 'commander';
import { serveSite, siteContents, writeSite } from '../playground.ts';
import { countFor } from '../run/values.ts';

interface PlaygroundFlags {
  readonly output?: string;
  readonly port?: number;
}

const examples = `Examples:
  dfpcc playground
  dfpcc playground -o public/playground`;

export function playgroundCommand(): Command {
  const command = new Command('playground');
  const port = command
    .createOption('--port <n>', 'serve on this port (default: the first free from 8754)')
    .argParser(countFor('--port', 65535))
    .conflicts('output');
  return command
    .description(
      'Serve a web page, to this computer only, in which to edit, compile and run programs. The ' +
        'whole toolchain runs in the browser.',
    )
    .option('-o, --output <folder>', 'write it as static files for any web host, and exit')
    .addOption(port)
    .addHelpText('after', examples)
    .action(async (flags: PlaygroundFlags) => {
      if (flags.output === undefined) await serveSite(siteContents(), flags.port);
      else writeSite(siteContents(), flags.output);
    });
}
