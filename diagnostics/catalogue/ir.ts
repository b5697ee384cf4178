import { error, type Message } from '../message.ts';

export const irMessages = {
  expected: (what: string): Message => error(`expected ${what}`),
  undefinedName: (name: string): Message => error(`'${name}' is not defined`),
  redefinedName: (name: string): Message => error(`'${name}' is defined twice`),
  phiMismatch: (): Message => error('a phi needs one value for each predecessor of its block'),
};
