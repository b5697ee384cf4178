import { main } from './cli.ts';

// All output is written by then, and an explicit exit skips Node's teardown of the heap.
void main(process.argv.slice(2)).then(() => process.exit());
