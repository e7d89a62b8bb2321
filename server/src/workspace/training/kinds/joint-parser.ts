// Adds the multiview methods to a kind of parser. The model stays one of that kind, and works alone as any other does.
import { alignPair } from '../../../align/aligner';
import type { Side } from '../../../corpus/pair';
import { within } from '../../../corpus/progress';
import { Refusal } from '../../../corpus/refusal';
import type { Candidate } from '../../../corpus/sentence';
import { conllu } from '../../../formats/conllu';
import { nbest as nbestFormat } from '../../../formats/nbest';
import { writeTree } from '../../../formats/phrases/write-tree';
import { METHODS } from '../../../multiview/methods';
import { type JointParser, parseLists, PARSES, type SideParser, untrainedJoint } from '../../../multiview/parsers';
import { bestTargets } from '../../../multiview/view';
import type { BilingualParser } from '../../../parse/bilingual';
import { lacksOf, parserAlone, trainJointParser } from '../joint-parser-training';
import { alignedBitext } from '../multiview-stages';
import type { AnnotationItem, ModelKind, TrainingContext, TrainingData } from '../training';
import { withParse } from './parser';

const MOST_JOINT_PARSES = 200;
const JOINT_METHODS = {
  multiview: 'joint parsing with shared tags, by a parser retrained on the bitext as joint parsing labels it',
  ...METHODS,
};

/** What a parser's model has besides when it parses both sides together. */
interface Addition extends Pick<BilingualParser, 'source' | 'aligner'> {
  /** Its `source` is a phrase parser. A dependency parser stands where a BilingualParser has it. */
  joint?: Omit<JointParser, Side> & { source?: SideParser };
}

/** A phrase parser is its own model, and a dependency parser is the `target` of its model. */
export const targetParserOf = (model: object): SideParser => ('target' in model ? model.target : model) as SideParser;

export function jointParserOf(model: object): JointParser | undefined {
  const { joint, source = joint?.source } = model as Addition;
  return joint && source && { ...joint, source, target: targetParserOf(model) };
}

const additionOf = ({
  source,
  aligner,
  ...joint
}: Omit<JointParser, 'target'> & Pick<Addition, 'aligner'>): Addition =>
  'chains' in source ? { joint: { ...joint, source }, aligner } : { joint, source, aligner };

function written({ sentence }: AnnotationItem, parses: Candidate[], asList: boolean): string {
  const candidates = parses.map((parse) => ({
    score: Number(parse.score.toFixed(4)),
    sentence: parse.sentence.phrases ? parse.sentence : withParse(sentence, parse.sentence),
  }));
  if (asList) return nbestFormat.write([{ candidates }]);
  const [{ sentence: best }] = candidates;
  return best.phrases ? `${writeTree(best)}\n` : conllu.write([{ sentence: best }]);
}

async function trainedByMethod(data: TrainingData, { method, progress }: TrainingContext): Promise<object> {
  const { target, ...rest } = await trainJointParser(data, method, progress);
  return { ...('chains' in target ? target : { target }), ...('view' in rest && additionOf(rest)) };
}

/** Without gold trees beside a translation, a parser cannot learn to read one, and joint parsing does better. */
async function trainedAsUsual(kind: ModelKind<object>, data: TrainingData, context: TrainingContext): Promise<object> {
  const { progress, settings } = context;
  if (data.parallel.length > 0 || settings.without !== undefined || lacksOf(data).length > 0)
    return kind.train(data, context);
  const bringsSource = kind.takes?.includes('source');
  const model = await kind.train(data, { ...context, progress: within(progress, 0, bringsSource ? 1 : 0.4) });
  if (bringsSource) return { ...model, joint: untrainedJoint() };
  const source = await parserAlone(data, 'source', within(progress, 0.4, 0.9));
  const { aligner } = await alignedBitext(data, within(progress, 0.9, 1));
  return { ...model, ...additionOf({ ...untrainedJoint(), source, aligner }) };
}

export function withMultiview(kind: ModelKind<object>): ModelKind<object> {
  return {
    ...kind,
    methods: { ...kind.methods, ...JOINT_METHODS },
    train: (data, context) =>
      context.method in JOINT_METHODS ? trainedByMethod(data, context) : trainedAsUsual(kind, data, context),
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
          throw new Refusal(
            'This parser works alone. To use --source, train it with a --source-treebank and a --bitext.',
          );
        }
        // Arc probabilities are the parser's own.
        if (!joint || !source || sentence.words.length === 0 || settings.confidence) return alone(item);
        if (nbest && nbest > MOST_JOINT_PARSES)
          throw new Refusal(`With --source, --nbest takes up to ${MOST_JOINT_PARSES}.`);
        const pair = { source, target: sentence, posteriors: alignment?.posteriors ?? [] };
        const lists = parseLists(joint, pair, Math.max(nbest ?? 1, PARSES));
        return written(item, bestTargets(joint.view, joint.rule, lists, nbest ?? 1), nbest !== undefined);
      };
    },
  };
}
