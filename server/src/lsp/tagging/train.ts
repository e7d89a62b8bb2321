// One command from a source treebank and a bitext to a tagger and a draft treebank.
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { CommandArguments } from '../../../../protocol/requests';
import { otherSide, type Side } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import { formsOf, type Sentence } from '../../corpus/sentence';
import { formatCount } from '../../corpus/wording';
import type { CorpusFile } from '../../engine/documents/corpus-file';
import type { Draft, DraftRequest } from '../../models/recipes/drafting';
import { markOf, namesTreebank } from '../../engine/setup/file-names';
import { listFolder, ringsAround, stampOf } from '../../runtime/folders';
import { saveModel } from '../../models/model-file';
import type { Parallel } from '../../engine/parallel/parallel';
import { isPaired, type PairedUnit } from '../../engine/parallel/units';
import { treebanksLike } from '../../engine/modelling/source-treebank';
import { runJob } from '../../runtime/jobs';
import type { Server } from '../server';
import { asEntered, modelBeside, modelPathOf } from './taggers';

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
function settingOf(server: Server, file: CorpusFile, named: unknown): Setting {
  const parallel = server.workspace.homeOf(file);
  const units = parallel?.units.filter(isPaired) ?? [];
  if (!parallel || units.length === 0) {
    throw new Refusal(
      `${file.name} has no translation. Open the text in your language, with its translation beside it.`,
    );
  }
  const own = new Set(parallel.files.map((other) => other.path));
  const candidates =
    typeof named === 'string'
      ? [server.client.pathOf(named)]
      : [...ringsAround(path.dirname(file.path), server.workspace.rootOf(file.path), listFolder)]
          .flat()
          .filter((other) => namesTreebank(other) && !own.has(other) && !file.configuration.excludes(other));
  const found = treebanksLike(candidates, {
    source: sentencesOn(units, 'source'),
    target: sentencesOn(units, 'target'),
  });
  const canTeach = (side: Side): boolean => found[side].length > 0 || sentencesOn(units, side).some(hasTags);
  // The file at hand is the one to tag, unless only its own language has annotation.
  const here = !file.isBitext && units.some(({ source }) => source.file === file) ? 'source' : 'target';
  const side = canTeach(otherSide(here)) ? here : otherSide(here);
  if (!canTeach(otherSide(side))) {
    throw new Refusal(
      `No tagged treebank in the language of ${file.name} or its translation was found. Put one in this folder.`,
    );
  }
  return { parallel, units, side, sourceTreebank: found[otherSide(side)].slice(0, 1).map((treebank) => treebank.file) };
}

function requestFor({ parallel, units, side, sourceTreebank }: Setting, drafts: boolean): DraftRequest {
  const bitext = parallel.plan.bitext?.map((files): [string, string] => [files[otherSide(side)], files[side]]);
  const [sources, targets] = [sentencesOn(units, otherSide(side)), sentencesOn(units, side)];
  const files = { sourceTreebank, bitext };
  if (!drafts) {
    const pairs = targets.map((target, n) => ({ source: sources[n], target: asEntered(target) }));
    return {
      files,
      data: { parallel: pairs, tagSets: parallel.files[0].configuration.tagSets },
      lines: { source: [], target: [] },
    };
  }
  const [source, target] = [sources, targets].map((sentences) =>
    sentences.map((own) => own.text ?? formsOf(own).join(' ')),
  );
  const taught = sources.filter(hasTags);
  return {
    files,
    data: {
      tagSets: parallel.files[0].configuration.tagSets,
      ...(!sourceTreebank.length && { sourceTreebank: taught }),
    },
    lines: { source, target },
  };
}

/** `draft.de.conllu` and `draft.en.conllu`, which pair by their names. An earlier draft is never replaced. */
function draftPaths(target: CorpusFile, source: CorpusFile): string[] {
  const marks =
    source === target ? ['tgt', 'src'] : [markOf(target.path, source.path), markOf(source.path, target.path)];
  for (let n = 1; ; n++) {
    const paths = marks.map((mark) => path.join(path.dirname(target.path), `draft${n > 1 ? n : ''}.${mark}.conllu`));
    if (!paths.some((file) => stampOf(file) ?? stampOf(modelBeside(file)))) return paths;
  }
}

async function trainAndDraft(server: Server, setting: Setting): Promise<void> {
  const { client } = server;
  const [target, source] = [setting.side, otherSide(setting.side)].map((side) => setting.units[0][side].file);
  const drafts = target.isPlainText || target.isBitext;
  const [targetDraft, sourceDraft] = draftPaths(target, source);
  const modelPath = drafts ? modelBeside(targetDraft) : modelPathOf(server, target);
  const modelName = path.basename(modelPath);
  if (stampOf(modelPath)) {
    const question = `${modelName} exists, and learns from your corrections by itself. Replace it with a tagger from ${setting.parallel.title}?`;
    if ((await client.ask(question, 'Replace', 'Cancel')) !== 'Replace') return;
  }
  const teacher = path.basename(setting.sourceTreebank[0] ?? source.path);
  const { model, treebanks } = await client.run(`Training a tagger from ${teacher}`, (progress, signal) =>
    runJob<DraftRequest, Draft>('drafting', requestFor(setting, drafts), { progress, signal }),
  );
  await saveModel(modelPath, { kind: 'tagger', data: model });
  if (!treebanks) return client.say(`The tagger is in ${modelName}. "Twintree: Fill In This File's Tags" applies it.`);
  await writeFile(sourceDraft, treebanks.source, { flag: 'wx' });
  await writeFile(targetDraft, treebanks.target, { flag: 'wx' });
  await client.show({ file: { path: targetDraft, blocks: [] }, span: { start: 0, end: 0 } });
  const size = formatCount(treebanks.sentences);
  const isScant = setting.units.length < ENOUGH_PAIRS && !setting.parallel.plan.bitext?.length;
  const caution = isScant ? ' So little text gives a rough draft. Name more under "bitext" in twintree.json.' : '';
  client.say(
    `${path.basename(targetDraft)} has ${size} sentences to correct, and ${modelName} learns from your corrections.${caution}`,
  );
}

/** Two trainings on one corpus would write the same files. */
const inTraining = new WeakSet<CorpusFile>();

/** `sourceTreebank` may name the treebank by its URI. */
export async function trainTagger(server: Server, args: CommandArguments): Promise<void> {
  const setting = settingOf(server, server.requireFile(args), args.sourceTreebank);
  const { file } = setting.units[0][setting.side];
  if (inTraining.has(file)) {
    throw new Refusal(
      `A tagger for ${file.name} is being trained. To cancel it, click its progress in the status bar.`,
    );
  }
  inTraining.add(file);
  await trainAndDraft(server, setting).finally(() => inTraining.delete(file));
}
