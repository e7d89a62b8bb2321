import { checkLanguages } from './languages';
import { serveJob } from '../../runtime/jobs';

serveJob(checkLanguages);
