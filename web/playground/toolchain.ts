// The page's end of a worker. A job cannot be interrupted, so stopping one ends its worker.

import type { BuildName } from '../report/model.ts';
import type { Job, Result } from './jobs.ts';
import { siteFiles } from './site.ts';

export type Stage = 'loading' | 'compiling' | BuildName;
export type Reply = { stage: Stage } | { result: Result } | { trouble: string };

const advice = 'The playground must come from a web server, such as that of `dfpcc playground`.';

export class Toolchain {
  /** Of the job in progress. */
  stage: Stage | undefined;
  private readonly onStage: () => void;
  private worker: Worker | undefined;
  private settle: ((result?: Result) => void) | undefined;

  constructor(onStage: () => void) {
    this.onStage = onStage;
  }

  /** Stops any job before it. Gives nothing if it is stopped in turn. */
  perform(job: Job): Promise<Result | undefined> {
    this.stop();
    return new Promise((resolve) => {
      this.settle = resolve;
      this.reach('loading');
      try {
        this.worker ??= this.start();
        this.worker.postMessage(job);
      } catch {
        this.fail('the worker cannot start');
      }
    });
  }

  stop(result?: Result): void {
    if (!this.settle) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.finish(result);
  }

  private start(): Worker {
    const worker = new Worker(siteFiles.worker);
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if ('stage' in data) this.reach(data.stage);
      else if ('result' in data) this.finish(data.result);
      else this.fail(data.trouble);
    });
    worker.addEventListener('error', ({ message }) => {
      if (worker === this.worker) this.fail(message ?? `cannot load ${siteFiles.worker}`);
    });
    return worker;
  }

  private fail(cause: string): void {
    this.stop({ messages: `The compiler is not available: ${cause}.\n${advice}`, marks: [] });
  }

  private finish(result?: Result): void {
    this.settle?.(result);
    this.settle = undefined;
    this.reach(undefined);
  }

  private reach(stage: Stage | undefined): void {
    this.stage = stage;
    this.onStage();
  }
}
