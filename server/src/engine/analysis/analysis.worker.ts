// Aligns each pair of a corpus's languages, then checks each language.
import { createHash } from 'node:crypto';
import { type Analysis, type Detections, type TrainedAligner, unitKey } from '../../checks/detection/analysis';
import { alignedUnit, detectInPair, type PairResult } from '../../checks/detection/detect';
import { profileAlignment } from '../../checks/detection/links/profile';
import { schemeOf } from '../../checks/detection/scheme';
import type { Finding } from '../../checks/finding';
import { sentencePair, sentencesIn } from '../../corpus/corpus';
import type { Pair } from '../../corpus/pair';
import { type Progress, within } from '../../corpus/progress';
import { formsOf, hasHeads, type Sentence, tagOf } from '../../corpus/sentence';
import { alignPair } from '../../methods/align/aligner';
import { alignCorpus } from '../../models/alignment/alignment';
import { runJob, serveJob } from '../../runtime/jobs';
import type { AnalysisJob } from './analysis';
import { type CheckedLanguage, checkLanguages, type LanguagesJob } from './languages';

function keyOf(pairs: readonly Pair[]): string {
  const hash = createHash('sha256');
  for (const { source, target } of pairs) hash.update(JSON.stringify([formsOf(source), formsOf(target)]));
  return hash.digest('hex');
}

interface AlignedLanguages {
  aligner?: TrainedAligner;
  /** By the index of the unit. */
  results: Map<number, PairResult>;
}

async function align(job: AnalysisJob, index: number, progress: Progress): Promise<AlignedLanguages> {
  const { corpus, bitexts, aligners } = job;
  const paired = corpus.units.flatMap((unit, at) => {
    const pair = sentencePair(unit, corpus.pairs[index]);
    return pair ? { at, pair, links: unit.links?.[index] } : [];
  });
  if (!paired.length) return { results: new Map() };
  const [pairs, bitext, earlier] = [paired.map(({ pair }) => pair), bitexts?.[index] ?? [], aligners?.[index]];
  const key = keyOf([...pairs, ...bitext]);
  const { model, alignments } =
    earlier?.key === key
      ? { model: earlier.model, alignments: pairs.map((pair) => alignPair(earlier.model, pair)) }
      : await alignCorpus(pairs, { bitext, progress });
  const linked = paired.map((each, n) => ({ ...each, alignment: alignments[n] }));
  const aligner = { key, model, profile: profileAlignment(model, linked) };
  const results = linked.map(
    ({ at, pair, alignment, links }) => [at, detectInPair(aligner, pair, alignment, links)] as const,
  );
  return { aligner, results: new Map(results) };
}

/** A thread costs a copy of the corpus, so there is only one more, which takes half of the languages. */
async function checkInTwoThreads(job: LanguagesJob, progress: Progress): Promise<CheckedLanguage[]> {
  const half = Math.ceil(job.languages.length / 2);
  const [here, elsewhere] = [job.languages.slice(0, half), job.languages.slice(half)];
  const others = elsewhere.length
    ? runJob<LanguagesJob, CheckedLanguage[]>('languages', { ...job, languages: elsewhere })
    : [];
  return [...checkLanguages({ ...job, languages: here }, progress), ...(await others)];
}

const isAnnotated = (sentence: Sentence): boolean =>
  hasHeads(sentence) || sentence.words.some((word) => tagOf(word) !== undefined);

serveJob<AnalysisJob, Analysis>(async (job, progress) => {
  const { corpus, depth, tagSets } = job;
  const { pairs, units } = corpus;
  const aligning = depth === 'quick' ? 0.35 : 0.08;
  const aligned: AlignedLanguages[] = [];
  const share = aligning / pairs.length;
  for (const n of pairs.keys()) aligned.push(await align(job, n, within(progress, share * n, share * (n + 1))));
  const pairResults = units.map((_, n) => aligned.map(({ results }) => results.get(n) ?? { findings: [] }));
  const schemes = corpus.languages.map((_, language) => schemeOf(sentencesIn(corpus, language), tagSets));
  const languages = corpus.languages.flatMap(({ trusted }, language) =>
    !trusted && sentencesIn(corpus, language).some(isAnnotated) ? language : [],
  );
  const checked = await (job.unhurried ? checkLanguages : checkInTwoThreads)(
    { pairs, schemes, depth, languages, units: units.map((unit, n) => alignedUnit(unit, pairResults[n])) },
    within(progress, aligning, 1),
  );
  const byLanguage = corpus.languages.map((_, n): CheckedLanguage | undefined => checked[languages.indexOf(n)]);
  const detections = (n: number): Detections => ({
    pairs: pairResults[n],
    languages: byLanguage.map((language) => (language ? (JSON.parse(language.findings[n]) as Finding[]) : [])),
  });
  return {
    depth,
    pairs,
    schemes,
    aligners: aligned.map(({ aligner }) => aligner),
    models: byLanguage.map((language) => language?.model),
    results: new Map(units.map((unit, n) => [unitKey(unit), JSON.stringify(detections(n))])),
  };
});
