// Joint parsing on PUD's test half, from the command line: each side against its own parser alone.
import { RULES } from '../../server/src/methods/multiview/view';
import { corpus } from '../support';
import { bitextOf, reportAlone, reportJoint, type TestSet, trained } from './common';

const PUD: TestSet = { measure: 'conllu', goldOf: (language) => corpus(`bench/halves/${language}.test.conllu`) };
const EWT = 'ud/en_ewt-ud-train.conllu';

const treebankOf = (language: string): string[] =>
  (language === 'en' ? [EWT] : ['dev', 'test'].map((part) => `ud/${language}_gsd-ud-${part}.conllu`)).flatMap(
    (file) => ['--treebank', corpus(file)],
  );

const fromTreebank = (language: string): string =>
  trained(`${language}.treebank.parser`, 'parser', ...treebankOf(language));

/** Every method starts from the same two parsers. */
function parserBy(language: string, method: string): string {
  const models = ['--target-model', fromTreebank(language), '--source-model', fromTreebank('en')];
  const data = [...treebankOf(language), '--bitext', ...bitextOf(language)];
  return trained(`${language}.${method}.parser`, 'parser', ...models, ...data, '--method', method);
}

/** What `train parser` makes of both treebanks and the bitext, with no method given. */
export async function parsing(language: string): Promise<void> {
  for (const own of [language, 'en']) await reportAlone(PUD, own, fromTreebank(own));
  const data = [...treebankOf(language), '--source-treebank', corpus(EWT), '--bitext', ...bitextOf(language)];
  const model = trained(`${language}.default.parser`, 'parser', ...data);
  await reportAlone(PUD, language, model);
  await reportJoint(PUD, language, model);
}

export async function jointParsing(language: string): Promise<void> {
  await reportAlone(PUD, language, fromTreebank(language));
  await reportJoint(PUD, language, parserBy(language, 'joint'));
}

export async function retraining(language: string): Promise<void> {
  for (const method of ['multiview', 'self-training']) await reportAlone(PUD, language, parserBy(language, method));
}

export async function parsingRules(language: string): Promise<void> {
  for (const rule of Object.keys(RULES)) await reportJoint(PUD, language, parserBy(language, rule));
}
