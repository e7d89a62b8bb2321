import type { Sentence } from '../../corpus/sentence';
import { type Tagger, trainTagger } from '../../methods/tag/tagger';
import { serveJob } from '../../runtime/jobs';

serveJob<{ sentences: Sentence[]; guide?: Tagger }, Tagger>(({ sentences, guide }, progress) => ({
  ...trainTagger(sentences, { guide, progress }),
  // The caller has these already.
  guide: undefined,
  classes: undefined,
}));
