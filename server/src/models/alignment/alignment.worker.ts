import { type Outcome, trainAndDecode } from '../../methods/align/aligner';
import type { Encoded } from '../../methods/align/bitext';
import { threadsFor, workInThreads } from './alignment-threads';
import { serveJob } from '../../runtime/jobs';

serveJob<Encoded, Outcome>((encoded, progress) =>
  workInThreads(trainAndDecode(encoded), threadsFor(encoded.bitext.sourceLengths.length), { progress }),
);
