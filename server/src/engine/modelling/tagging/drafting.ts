// One command from a source treebank and a bitext to a tagger and a draft treebank.
import path from 'node:path';
import { otherSide, type Side } from '../../../corpus/pair';
import { Refusal } from '../../../corpus/refusal';
import { formsOf, type Sentence } from '../../../corpus/sentence';
import { bothSides } from '../../../methods/multiview/sides';
import { saveModel } from '../../../models/model-file';
import type { Draft, DraftRequest } from '../../../models/recipes/drafting.worker';
import { modelPath } from '../../../models/registry';
import { listFolder, ringsAround, stampOf } from '../../../runtime/folders';
import { runJob } from '../../../runtime/jobs';
import { writeFiles } from '../../../runtime/write';
import type { CorpusFile } from '../../documents/corpus-file';
import type { Session } from '../../editor/session';
import type { Parallel } from '../../parallel/types';
import { isPaired, type PairedUnit } from '../../parallel/units';
import { markOf, namesTreebank } from '../../setup/file-names';
import { stemPath } from '../locations';
import { treebanksLike } from './source-treebank';
import { asEntered, locationsOfFile } from './taggers';

const ENOUGH_PAIRS = 1000;

interface Setting {
  parallel: Parallel;
  units: PairedUnit[];
  /** The side of the units that is in the language to be tagged. */
  side: Side;
  sourceTreebank: string[];
}

const sentencesOn = (units: PairedUnit[], side: Side): Sentence[] => units.map((unit) => unit[side].sentence);
const hasTags = ({ words }: Sentence): boolean => words.some(({ upos, xpos }) => upos ?? xpos);

/** The largest treebank nearby that is in the translation's language is its source treebank, unless one is named. */
function settingOf(session: Session, file: CorpusFile, named?: string): Setting {
  const parallel = session.workspace.homeOf(file);
  const units = parallel?.units.filter(isPaired) ?? [];
  if (!parallel || units.length === 0) {
    throw new Refusal(
      `${file.name} has no translation. Open the text in your language, with its translation beside it.`,
    );
  }
  const own = new Set(parallel.files.map((other) => other.path));
  const candidates =
    named !== undefined
      ? [named]
      : [...ringsAround(path.dirname(file.path), session.workspace.rootOf(file.path), listFolder)]
          .flat()
          .filter((other) => namesTreebank(other) && !own.has(other) && !file.configuration.excludes(other));
  const sentences = bothSides((side) => sentencesOn(units, side));
  const found = treebanksLike(candidates, sentences);
  const hasAnnotation = (side: Side): boolean => found[side].length > 0 || sentences[side].some(hasTags);
  // The file at hand is the one to tag, unless only its own language has annotation.
  const here = !file.isBitext && units.some(({ source }) => source.file === file) ? 'source' : 'target';
  const side = hasAnnotation(otherSide(here)) ? here : otherSide(here);
  if (!hasAnnotation(otherSide(side))) {
    throw new Refusal(
      `No tagged treebank in the language of ${file.name} or its translation was found. Put one in this folder.`,
    );
  }
  return { parallel, units, side, sourceTreebank: found[otherSide(side)].slice(0, 1) };
}

function requestFor({ parallel, units, side, sourceTreebank }: Setting, drafts: boolean): DraftRequest {
  const bitext = parallel.plan.bitext?.map((files): [string, string] => [files[otherSide(side)], files[side]]);
  const [sources, targets] = [sentencesOn(units, otherSide(side)), sentencesOn(units, side)];
  const files = { sourceTreebank, bitext };
  const { tagSets } = parallel.files[0].configuration;
  if (!drafts) {
    const pairs = targets.map((target, n) => ({ source: sources[n], target: asEntered(target) }));
    return { files, data: { parallel: pairs, tagSets }, lines: { source: [], target: [] } };
  }
  const textOf = (sentence: Sentence): string => sentence.text ?? formsOf(sentence).join(' ');
  const data = sourceTreebank.length ? { tagSets } : { tagSets, sourceTreebank: sources.filter(hasTags) };
  return { files, data, lines: { source: sources.map(textOf), target: targets.map(textOf) } };
}

const modelBeside = (file: string): string => modelPath('tagger', { stems: [stemPath(file)] });

/** `draft.de.conllu` and `draft.en.conllu`, which pair by their names. An earlier draft is never replaced. */
function draftPaths(target: CorpusFile, source: CorpusFile): string[] {
  const marks =
    source === target ? ['tgt', 'src'] : [markOf(target.path, source.path), markOf(source.path, target.path)];
  for (let n = 1; ; n++) {
    const paths = marks.map((mark) => path.join(path.dirname(target.path), `draft${n > 1 ? n : ''}.${mark}.conllu`));
    if (!paths.some((file) => stampOf(file) ?? stampOf(modelBeside(file)))) return paths;
  }
}

export interface Drafted {
  /** The name of the tagger's file. */
  tagger: string;
  /** For a text that has no treebank yet. `isRough` says that there was little to learn from. */
  draft?: { path: string; name: string; sentences: number; isRough: boolean };
}

async function trainAndDraft(session: Session, setting: Setting): Promise<Drafted | undefined> {
  const { client } = session;
  const [target, source] = [setting.side, otherSide(setting.side)].map((side) => setting.units[0][side].file);
  const drafts = target.isPlainText || target.isBitext;
  const [targetDraft, sourceDraft] = draftPaths(target, source);
  const modelFile = drafts ? modelBeside(targetDraft) : modelPath('tagger', locationsOfFile(session, target));
  const modelName = path.basename(modelFile);
  if (stampOf(modelFile)) {
    const question = `${modelName} exists, and learns from your corrections by itself. Replace it with a tagger from ${setting.parallel.title}?`;
    if ((await client.ask(question, 'Replace', 'Cancel')) !== 'Replace') return undefined;
  }
  const origin = path.basename(setting.sourceTreebank[0] ?? source.path);
  const { model, treebanks } = await client.run(`Training a tagger from ${origin}`, (progress, signal) =>
    runJob<DraftRequest, Draft>('drafting', requestFor(setting, drafts), { progress, signal }),
  );
  await saveModel(modelFile, { kind: 'tagger', data: model });
  if (!treebanks) return { tagger: modelName };
  writeFiles([
    { path: sourceDraft, data: treebanks.source, expected: null },
    { path: targetDraft, data: treebanks.target, expected: null },
  ]);
  const isRough = setting.units.length < ENOUGH_PAIRS && !setting.parallel.plan.bitext?.length;
  const draft = { path: targetDraft, name: path.basename(targetDraft), sentences: treebanks.sentences, isRough };
  return { tagger: modelName, draft };
}

/** Two trainings on one corpus would write the same files. */
const inTraining = new WeakSet<CorpusFile>();

/** Undefined if the user keeps the tagger that there is. */
export async function draftWithTagger(
  session: Session,
  at: CorpusFile,
  sourceTreebank?: string,
): Promise<Drafted | undefined> {
  const setting = settingOf(session, at, sourceTreebank);
  const { file } = setting.units[0][setting.side];
  if (inTraining.has(file)) {
    throw new Refusal(
      `A tagger for ${file.name} is being trained. To cancel it, click its progress in the status bar.`,
    );
  }
  inTraining.add(file);
  return trainAndDraft(session, setting).finally(() => inTraining.delete(file));
}
