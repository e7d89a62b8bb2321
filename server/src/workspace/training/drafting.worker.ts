import { draftTreebank } from './drafting';
import { serveJob } from '../threads';

serveJob(draftTreebank);
