import { error, type Message } from '../message.ts';

export const failsOneWay = (way: string): Message =>
  error(`the program does not build as ${way}, so there is nothing to compare`);

export const inputTooLarge = (): Message =>
  error('the file is too large to give each build a copy, so there is nothing to compare');

export const needsRandom = (flag: string): Message =>
  error(`'${flag}' has no meaning without '--random'`);

export const randomTakesNoFiles = (): Message =>
  error("'--random' makes its own programs, and takes no files");
