import { expect, test } from 'vitest';
import { analyse } from '../../server/src/engine/analysis/analysis';
import { outOfFoldModels } from '../../server/src/engine/analysis/folds';
import { corpusOf, german, withWord } from './corpus';

// Each sentence ends in a tag and a relation that no other has, so a model that knows either was trained on it.
const sentences = german.slice(0, 12).map((sentence, n) => {
  const root = sentence.words.findIndex(({ head }) => head === -1);
  const word = { form: `own${n}`, upos: `TAG${n}`, xpos: `FINE${n}`, head: root, deprel: `relation${n}x` };
  return { ...sentence, words: [...sentence.words, word] };
});
const analysis = await analyse(corpusOf(sentences.map((sentence) => ({ sentences: [sentence] }))), { depth: 'full' });
const [{ folds }] = analysis.models;

const knowsTag = (tagger, n) => tagger.tags.includes(`TAG${n}`);
const knowsRelation = (parser, n) => parser.labeller.relations.includes(`relation${n}x`);

test("a sentence's tagger and parser were trained without it, and the other folds' with it", () => {
  const own = sentences.map((sentence) => outOfFoldModels({ analysis }, 'target', sentence));
  expect(own.filter(({ tagger, parser }, n) => knowsTag(tagger, n) || knowsRelation(parser, n))).toEqual([]);
  // Training relabels what the counts doubt, so not every label gets through.
  const learnedTwice = (knows) => sentences.filter((_, n) => folds.filter((fold) => knows(fold, n)).length === 2);
  expect(learnedTwice(({ tags }, n) => knowsTag(tags, n)).length).toBeGreaterThan(5);
  expect(learnedTwice(({ heads }, n) => knowsRelation(heads, n)).length).toBeGreaterThan(5);
});

test('a sentence keeps its fold when a word is edited', () => {
  for (const sentence of sentences) {
    const edited = withWord(sentence, 0, { form: 'edited' });
    expect(outOfFoldModels({ analysis }, 'target', edited).parser).toBe(
      outOfFoldModels({ analysis }, 'target', sentence).parser,
    );
  }
});
