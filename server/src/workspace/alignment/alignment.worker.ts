import { type Outcome, trainAndDecode } from '../../align/aligner';
import type { Encoded } from '../../align/bitext';
import { threadsFor, workInThreads } from './alignment-pool';
import { serveJob } from '../threads';

serveJob<Encoded, Outcome>((encoded, progress) =>
  workInThreads(trainAndDecode(encoded), threadsFor(encoded.bitext.sourceLengths.length), progress),
);
