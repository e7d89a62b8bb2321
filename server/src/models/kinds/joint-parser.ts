// Adds the multiview methods to a kind of parser. The model stays one of that kind, and works alone as any other does.
import type { Side } from '../../corpus/pair';
import { within } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import type { Candidate, Sentence } from '../../corpus/sentence';
import { METHODS } from '../../methods/multiview/methods';
import { type JointParser, parseLists, type SideParser } from '../../methods/multiview/parsers';
import { bestOn } from '../../methods/multiview/view';
import type { BilingualParser } from '../../methods/parse/bilingual';
import { withLinks } from '../links';
import { jointOf, lacksOf, LINK_EVIDENCE, parserAlone, trainJointParser } from '../recipes/joint-parser-training';
import {
  hasStart,
  MULTIVIEW_TRAINING_OPTIONS,
  readStart,
  sideToWrite,
  SOURCE_SIDE_OPTION,
} from '../recipes/multiview-options';
import { alignedBitext, sampleOf } from '../recipes/multiview-stages';
import type { Annotated, ModelKind, TrainingContext, TrainingData } from '../training';
import { asBrackets, asConllu, asNbest } from './output';
import { withParse } from './parser';

const MOST_JOINT_PARSES = 200;
const PARSER_KINDS = ['parser', 'phrase-parser'];

/** What a parser's model has besides when it parses both sides together. */
interface Addition extends Pick<BilingualParser, 'source' | 'aligner'> {
  /** Its `source` is a phrase parser. A dependency parser stands where a BilingualParser has it. */
  joint?: Omit<JointParser, Side> & { source?: SideParser };
}

/** A phrase parser is its own model, and a dependency parser is the `target` of its model. */
export const targetParserOf = (model: object): SideParser => ('target' in model ? model.target : model) as SideParser;

/** The parser to start from, without what an earlier training added to a phrase parser. */
const startingParserOf = (model: object): SideParser =>
  targetParserOf({ ...model, joint: undefined, source: undefined, aligner: undefined });

export function jointParserOf(model: object): JointParser | undefined {
  const { joint, source = joint?.source } = model as Addition;
  return joint && source && { ...joint, source, target: targetParserOf(model) };
}

function additionOf(parts: Omit<JointParser, 'target'> & Pick<Addition, 'aligner'>): Addition {
  const { source, aligner, ...joint } = parts;
  return 'chains' in source ? { joint: { ...joint, source }, aligner } : { joint, source, aligner };
}

function written(sentence: Sentence, parses: Candidate[], asList: boolean): Annotated {
  const candidates = parses.map((parse) => ({
    score: parse.score,
    sentence: parse.sentence.phrases ? parse.sentence : withParse(sentence, parse.sentence),
  }));
  if (asList) return asNbest(candidates);
  const [{ sentence: best }] = candidates;
  return best.phrases ? asBrackets(best) : asConllu(best);
}

async function trainedByMethod(data: TrainingData, { method, settings, progress }: TrainingContext): Promise<object> {
  const start = await readStart(settings, PARSER_KINDS, startingParserOf);
  const { target, ...rest } = await trainJointParser(data, method in METHODS ? method : 'joint', progress, start);
  return { ...('chains' in target ? target : { target }), ...('view' in rest && additionOf(rest)) };
}

/** Without gold trees beside a translation, a parser cannot learn to read one, and joint parsing does better. */
async function trainedAsUsual(kind: ModelKind<object>, data: TrainingData, context: TrainingContext): Promise<object> {
  const { progress, settings } = context;
  if (data.parallel.length > 0 || settings.without !== undefined || lacksOf(data, 'joint').length > 0)
    return kind.train(data, context);
  const share = kind.takes?.includes('source') ? 0.95 : 0.4;
  const model: Addition = await kind.train(data, { ...context, progress: within(progress, 0, share) });
  const source = model.source ?? (await parserAlone(data, 'source', within(progress, 0.4, 0.85)));
  const aligner = model.aligner ?? (await alignedBitext(data, within(progress, 0.85, 0.95))).aligner;
  const { pairs } = await withLinks(sampleOf(data.bitext, LINK_EVIDENCE.pairs, LINK_EVIDENCE.longest), { aligner });
  const joint = jointOf({ source, target: targetParserOf(model) }, pairs, within(progress, 0.95, 1));
  return { ...model, ...additionOf({ ...joint, source, aligner }) };
}

export function withMultiview(kind: ModelKind<object>): ModelKind<object> {
  return {
    ...kind,
    methods: { ...kind.methods, ...METHODS },
    trainingOptions: [...(kind.trainingOptions ?? []), ...MULTIVIEW_TRAINING_OPTIONS],
    annotationOptions: [...(kind.annotationOptions ?? []), SOURCE_SIDE_OPTION],
    train: (data, context) =>
      context.method in METHODS || hasStart(context.settings)
        ? trainedByMethod(data, context)
        : trainedAsUsual(kind, data, context),
    takes: ['source', 'nbest'],
    annotator(model, settings) {
      const [alone, joint] = [kind.annotator(model, settings), jointParserOf(model)];
      const { nbest } = settings;
      return (item) => {
        const { sentence, source, alignment } = item;
        const { side, read } = sideToWrite(item, settings);
        if (source && !joint && (side === 'source' || !kind.takes?.includes('source'))) {
          throw new Refusal(
            `This parser does not parse both sides. To use --source${side === 'source' ? '-side' : ''}, train it with --method joint.`,
          );
        }
        if (side === 'source' && settings.confidence)
          throw new Refusal('Give --source-side or --confidence, not both.');
        // Arc probabilities are the parser's own.
        if (!joint || !source || settings.confidence) return alone(item);
        if (read.words.length === 0) return alone({ index: item.index, sentence: read });
        if (nbest && nbest > MOST_JOINT_PARSES)
          throw new Refusal(`With --source, --nbest takes up to ${MOST_JOINT_PARSES}.`);
        const pair = { source, target: sentence, posteriors: alignment?.posteriors ?? [] };
        const lists = parseLists(joint, pair, { least: nbest });
        return written(read, bestOn(side, joint.view, joint.rule, lists, nbest ?? 1), nbest !== undefined);
      };
    },
  };
}
