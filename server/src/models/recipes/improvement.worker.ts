import { improve } from './improvement';
import { serveJob } from '../../runtime/jobs';

serveJob(improve);
