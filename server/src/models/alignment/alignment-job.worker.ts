import { parentPort } from 'node:worker_threads';
import { type Job, perform } from '../../methods/align/jobs';

parentPort?.on('message', (job: Job) => parentPort?.postMessage(perform(job)));
