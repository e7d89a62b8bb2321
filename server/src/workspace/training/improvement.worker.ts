import { improve } from './improvement';
import { serveJob } from '../threads';

serveJob(improve);
