import { perform } from '../../methods/align/jobs';
import { serveJob } from '../../runtime/jobs';

serveJob(perform, { copies: true });
