// The full analysis's folds for one language, without its findings.
import { serialize } from 'node:v8';
import { type DetectionModel, learnModel, withFolds } from '../../checks/detection/model';
import type { Scheme } from '../../checks/detection/scheme';
import type { AnnotatedSentence } from '../../checks/detection/sentence';
import { RANKING_WEIGHTS } from '../../checks/detection/weights';
import { cached, cacheKey } from '../../runtime/cache';
import { serveJob } from '../../runtime/jobs';

export interface FoldsJob {
  sentences: AnnotatedSentence[];
  scheme: Scheme;
}

serveJob<FoldsJob, DetectionModel>(({ sentences, scheme }, progress) =>
  cached(cacheKey('folds', [serialize(scheme), sentences]), () =>
    withFolds(learnModel(sentences, scheme, RANKING_WEIGHTS.noise), RANKING_WEIGHTS.quick, sentences, progress),
  ),
);
