// How the kinds write their analyses.
import type { Candidate, Sentence } from '../../corpus/sentence';
import { conllu } from '../../formats/conllu';
import { iob } from '../../formats/iob';
import { nbest } from '../../formats/nbest';
import { writeTree } from '../../formats/phrases/write-tree';
import type { Annotated } from '../training';

export const asConllu = (sentence: Sentence): Annotated => ({ sentence, text: conllu.write([{ sentence }]) });

export const asIob = (sentence: Sentence): Annotated => ({ sentence, text: iob.write([{ sentence }]) });

export const asBrackets = (sentence: Sentence): Annotated => ({ sentence, text: `${writeTree(sentence)}\n` });

export function asNbest(analyses: Candidate[]): Annotated {
  const candidates = analyses.map((candidate) => ({ ...candidate, score: Number(candidate.score.toFixed(4)) }));
  return { sentence: candidates[0]?.sentence ?? { words: [] }, candidates, text: nbest.write([{ candidates }]) };
}
