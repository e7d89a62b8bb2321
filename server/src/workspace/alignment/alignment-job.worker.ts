import { parentPort } from 'node:worker_threads';
import { type Job, perform } from '../../align/jobs';

parentPort?.on('message', (job: Job) => parentPort?.postMessage(perform(job)));
