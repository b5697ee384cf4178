// Messages of `dfpcc playground`.

import { error, type Message } from '../message.ts';

const portFaults: Record<string, string> = {
  EADDRINUSE: 'it is in use',
  EACCES: 'permission denied',
};

export const cannotListen = (port: number, code: string): Message =>
  error(`cannot listen on port ${port}: ${portFaults[code] ?? code}; choose another with '--port'`);

export const foreignFile = (): Message =>
  error('the playground would overwrite this file, which is not its own; choose another folder');
