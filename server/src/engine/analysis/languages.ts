// Learns from each of some languages of an aligned corpus, and then checks every sentence in it.
import { type AlignedUnit, annotatedSentence, detectInSentence, type Layout } from '../../checks/detection/detect';
import { type DetectionModel, learnModel, withFolds } from '../../checks/detection/model';
import { type Depth, RANKING_WEIGHTS, type RankingWeights } from '../../checks/detection/weights';
import { type Progress, within } from '../../corpus/progress';

export interface LanguagesJob extends Layout {
  units: AlignedUnit[];
  languages: number[];
  depth: Depth;
}

export interface CheckedLanguage {
  model: DetectionModel;
  /** Each unit's findings as JSON, which takes a fraction of the memory. */
  findings: string[];
}

function checkLanguage(
  job: LanguagesJob,
  language: number,
  progress: Progress,
  weights: RankingWeights,
): CheckedLanguage {
  const { units, schemes, depth } = job;
  progress('Counting tags and attachments', 0);
  const sentences = units.flatMap((unit) => annotatedSentence(job, unit, language) ?? []);
  const counted = learnModel(sentences, schemes[language], weights.noise);
  const model = depth === 'full' ? withFolds(counted, weights.quick, sentences, within(progress, 0.15, 0.7)) : counted;
  const checking = within(progress, depth === 'full' ? 0.7 : 0.4, 1);
  const findings = units.map((unit, n) => {
    checking('Ranking findings', n / units.length);
    return JSON.stringify(detectInSentence(job, unit, language, model, weights));
  });
  return { model, findings };
}

export const checkLanguages = (job: LanguagesJob, progress: Progress, weights = RANKING_WEIGHTS): CheckedLanguage[] =>
  job.languages.map((language, n, { length }) =>
    checkLanguage(job, language, within(progress, n / length, (n + 1) / length), weights),
  );
