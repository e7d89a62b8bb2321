import { within } from '../corpus/progress';
import type { Sentence } from '../corpus/sentence';
import { type ParserModel, trainParser } from '../parse/parser';
import { serveJob } from './threads';

serveJob<Sentence[][], ParserModel[]>((folds, progress) =>
  folds.map((sentences, n) =>
    trainParser(
      sentences.map((sentence) => ({ sentence })),
      { order: 2, passes: 2, progress: within(progress, n / folds.length, (n + 1) / folds.length) },
    ),
  ),
);
