import { error, type Message } from '../message.ts';

export const failsOneWay = (way: string): Message =>
  error(`the program does not build as ${way}, so there is nothing to compare`);

export const inputTooLarge = (): Message =>
  error('the file is too large to give each build a copy, so there is nothing to compare');

export const needsRandom = (flag: string): Message =>
  error(`'${flag}' has no meaning without '--random'`);

export const randomTakesNoFiles = (): Message =>
  error("'--random' makes its own programs, and takes no files");

export const missingTool = (party: string, tool: string, debian: string): Message =>
  error(`'--with ${party}' needs ${tool}; on Debian, install ${debian}`);

export const cannotRun = (party: string, cause: string): Message =>
  error(`cannot run the program for '--with ${party}': ${cause}`);

export const needsC = (): Message => error("'--with host-gcc' can build only C sources");

export const absolutePath = (): Message =>
  error(
    "under '--with' the program would reach this file itself, and not a copy; " +
      'name it by a path from the working folder',
  );
