import { main } from './cli.ts';

// All output is written by then, and an explicit exit saves Node from taking its heap apart.
void main(process.argv.slice(2)).then(() => process.exit());
