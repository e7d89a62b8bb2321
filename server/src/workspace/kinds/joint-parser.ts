// Adds the multiview methods to a kind of parser. The model stays one of that kind, and works alone as any other does.
import { type AlignmentModel, alignPair } from '../../align/aligner';
import type { Candidate } from '../../corpus/sentence';
import { conllu } from '../../formats/conllu';
import { nbest as nbestFormat } from '../../formats/nbest';
import { writeTree } from '../../formats/phrases/write-tree';
import { METHODS } from '../../multiview/methods';
import { type JointParser, parseLists, PARSES, type SideParser } from '../../multiview/parsers';
import { bestTargets } from '../../multiview/view';
import { Refusal } from '../../corpus/refusal';
import { trainJointParser, type TrainedParsers } from '../joint-parser-training';
import type { AnnotationItem, ModelKind } from '../training';
import { withParse } from './parser';

const MOST_JOINT_PARSES = 200;

/** What a parser's model has besides when it was trained by a multiview method. */
interface Addition {
  joint?: Omit<JointParser, 'target'>;
  aligner?: AlignmentModel;
}

/** A phrase parser is its own model, and a dependency parser is the `target` of its model. */
export const targetParserOf = (model: object): SideParser => ('target' in model ? model.target : model) as SideParser;

export function jointParserOf(model: object): JointParser | undefined {
  const { joint } = model as Addition;
  return joint && { ...joint, target: targetParserOf(model) };
}

function asModel(trained: TrainedParsers): object {
  const own = 'chains' in trained.target ? trained.target : { target: trained.target };
  if (!('view' in trained)) return own;
  const { source, view, rule, aligner } = trained;
  return { ...own, joint: { source, view, rule }, aligner };
}

function written({ sentence }: AnnotationItem, parses: Candidate[], asList: boolean): string {
  const candidates = parses.map((parse) => ({
    score: Number(parse.score.toFixed(4)),
    sentence: parse.sentence.phrases ? parse.sentence : withParse(sentence, parse.sentence),
  }));
  if (asList) return nbestFormat.write([{ candidates }]);
  const [{ sentence: best }] = candidates;
  return best.phrases ? `${writeTree(best)}\n` : conllu.write([{ sentence: best }]);
}

export function withMultiview<Model extends object>(kind: ModelKind<Model>): ModelKind<Model> {
  return {
    ...kind,
    methods: { ...kind.methods, ...METHODS },
    train: async (data, context) =>
      context.method in METHODS
        ? (asModel(await trainJointParser(data, context.method, context.progress)) as Model)
        : kind.train(data, context),
    takes: ['source', 'nbest'],
    aligner(model) {
      const { joint, aligner } = model as Addition;
      return joint && aligner ? (pair) => alignPair(aligner, pair) : kind.aligner?.(model);
    },
    annotator(model, context) {
      const [alone, joint] = [kind.annotator(model, context), jointParserOf(model)];
      const { nbest, settings } = context;
      return (item) => {
        const { sentence, source, alignment } = item;
        if (source && !joint && !kind.takes?.includes('source')) {
          throw new Refusal('This parser works alone. To use --source, train it with --method bilingual-full.');
        }
        if (!joint || !source || sentence.words.length === 0)
          return alone({ ...item, source: joint ? undefined : source });
        if (settings.confidence) throw new Refusal('A joint parser gives --confidence only without --source.');
        if (nbest && nbest > MOST_JOINT_PARSES)
          throw new Refusal(`With --source, --nbest takes up to ${MOST_JOINT_PARSES}.`);
        const pair = { source, target: sentence, posteriors: alignment?.posteriors ?? [] };
        const lists = parseLists(joint, pair, Math.max(nbest ?? 1, PARSES));
        return written(item, bestTargets(joint.view, joint.rule, lists, nbest ?? 1), nbest !== undefined);
      };
    },
  };
}
