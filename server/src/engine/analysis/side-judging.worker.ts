import { judgeSide } from './side-judging';
import { serveJob } from '../../runtime/jobs';

serveJob(judgeSide);
