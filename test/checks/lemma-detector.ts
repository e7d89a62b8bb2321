// The smallest detector of a column: a lemma that the same form does not have elsewhere.
import { InputList, noInputs, onlyCandidate, put } from '../../server/src/checks/detection/candidates';
import { reasonFor, severityAt, proposalsIn } from '../../server/src/checks/detection/explanation';
import { combine, hashText } from '../../server/src/learn/hash';
import { countOf } from '../../server/src/learn/count-table';

const INPUTS = new InputList();
const [PRESENT, SEEN] = [INPUTS.add('present', 'annotation'), INPUTS.add('seen', 'word')];

const keyOf = (form, lemma) => combine(hashText(`lemma ${form}`), hashText(lemma ?? ''));

export const lemmaDetector = {
  rules: [{ code: 'doubtful-lemma', severity: 'warning', summary: 'The form has another lemma elsewhere.', doc: '' }],
  column: {
    key: 'lemmas',
    field: 'lemma',
    alsoReads: ['lemma'],
    inputs: INPUTS,
    epochs: 200,
    noise: { inputs: () => ({ bias: 1 }) },
    inventory: (sentences) => [...new Set(sentences.flatMap(({ words }) => words.map(({ lemma }) => lemma)))],
    count: ({ words }, count) => words.forEach(({ form, lemma }) => count(keyOf(form, lemma), 1)),
    candidates: ({ sentence, counts, inventory }) =>
      sentence.words.map(({ form, lemma }) => {
        const seen = (value) => countOf(counts.table, keyOf(form, value));
        const values = [lemma, ...inventory.filter((other) => other !== lemma && seen(other) > 0)];
        if (values.length === 1) return onlyCandidate(lemma);
        const options = values.map((value) => {
          const option = noInputs();
          put(option, PRESENT, value === lemma);
          put(option, SEEN, Math.log1p(seen(value)));
          return option;
        });
        return { values, options: [...options, noInputs()] };
      }),
    findings: ({ sentence, network, posteriors }) =>
      proposalsIn(posteriors).map((proposal) => {
        const { word, confidence, present, proposed } = proposal;
        const { explanation, because } = reasonFor(network, INPUTS, proposal, (kind) =>
          kind === 'word' ? { says: 'it has that lemma elsewhere', supports: true } : { says: 'the file counts too' },
        );
        return {
          code: 'doubtful-lemma',
          severity: severityAt(confidence),
          message: `"${sentence.words[word].form}" has the lemma ${present} but may have ${proposed}${because}.`,
          at: { in: 'target', word, field: 'lemma' },
          confidence,
          fixes: [{ title: `Set ${proposed}`, changes: [{ kind: 'setField', word, field: 'lemma', value: proposed }] }],
          explanation,
        };
      }),
  },
};
