// A thread of `verify`, bundled by itself. In the command's bundle every module starts on demand,
// so its tables and functions are variables. Here V8 can see that they are constants, as long as
// the bundle is CommonJS: it assumes that the variables of an ES module change.

import { workerData } from 'node:worker_threads';
import { runJob } from '../../difftest/verify/job.ts';
import { throwToParent } from '../threads/start.ts';
import { tuneForCampaign } from '../tuning.ts';
import { reportToParent, threadHost } from './thread.ts';

tuneForCampaign();
runJob(workerData, reportToParent, threadHost).catch(throwToParent);
