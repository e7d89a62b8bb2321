import { draftTreebank } from './drafting';
import { serveJob } from '../../runtime/jobs';

serveJob(draftTreebank);
