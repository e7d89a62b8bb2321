// Joint parsing on PUD's test half: each side against its own parser alone.
import { alignPair } from '../../server/src/align/aligner';
import type { Pair } from '../../server/src/corpus/pair';
import { quietly } from '../../server/src/corpus/progress';
import { scoreWords } from '../../server/src/corpus/scores';
import type { Sentence } from '../../server/src/corpus/sentence';
import { analyserOf, parseLists } from '../../server/src/multiview/parsers';
import { analyseJointly, type Rule, RULES } from '../../server/src/multiview/view';
import { readSentences } from '../../server/src/workspace/files';
import { trainJointParser, type TrainedParsers } from '../../server/src/workspace/joint-parser-training';
import type { TrainingData } from '../../server/src/workspace/training';
import { loadTrainingData } from '../../server/src/workspace/training-data';
import { corpus } from '../support';
import { bare, bitextOf } from './entities';
