import { judgeSide } from './side-judging';
import { serveJob } from '../threads';

serveJob(judgeSide);
