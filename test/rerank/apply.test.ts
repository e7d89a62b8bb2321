import { expect, test } from 'vitest';
import { FORMATS } from '../../server/src/formats';
import { changesToApply } from '../../server/src/methods/rerank/apply';
import { bracketed } from '../corpus/phrases';
import { parsed } from '../support';

function applied(format, text, parse) {
  const [block] = format.read(text).entries;
  const edits = format.edit(block, changesToApply(block.sentence, parse)).sort((a, b) => b.start - a.start);
  return edits.reduce((source, edit) => source.slice(0, edit.start) + edit.text + source.slice(edit.end), block.source);
}

const squeezed = (text) => text.replace(/\s+/g, ' ').replaceAll(' )', ')').trim();

test('function tags, indices and traces stay where they fit, and a moved phrase loses its function', () => {
  const file =
    '(TOP (S (NP-SBJ-1 (NNS Ducks)) (VP (VBP want) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) ' +
    '(VP (VB eat) (NP-OBJ (NN bread)) (PP-MNR (IN with) (NP (NNS seeds)))))))))\n';
  const parse = bracketed(
    '( (S (NP (NNS Ducks)) (VP (VBP want) (S (VP (TO to) ' +
      '(VP (VB eat) (NP (NP (NN bread)) (PP (IN with) (NP (NNS seeds))))))))) )',
  );
  expect(squeezed(applied(FORMATS.brackets, file, parse))).toBe(
    '(TOP (S (NP-SBJ-1 (NNS Ducks)) (VP (VBP want) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) ' +
      '(VP (VB eat) (NP-OBJ (NP (NN bread)) (PP (IN with) (NP (NNS seeds))))))))))',
  );
});

test('a trace whose phrase is gone moves to the nearest one, and a new tag is written', () => {
  const file = '(S (NP (NNS Ducks)) (VP (VBP like) (S (NP (-NONE- *)) (VP (VBG diving)))))\n';
  const parse = bracketed('( (S (NP (NNS Ducks)) (VP (VBP like) (NP (NN diving)))) )');
  expect(squeezed(applied(FORMATS.brackets, file, parse))).toBe(
    '(S (NP (NNS Ducks)) (VP (VBP like) (NP (NP (-NONE- *)) (NN diving))))',
  );
});

test('in CoNLL-U only the changed head and relation are rewritten', () => {
  const file = [
    '# sent_id = 1',
    '# note = checked twice',
    '1\tEat\teat\tVERB\tVB\tMood=Imp\t0\troot\t_\t_',
    '2\tour\twe\tPRON\tPRP$\tPoss=Yes\t3\tnmod:poss\t_\t_',
    '3\tbread\tbread\tNOUN\tNN\t_\t1\tobj\t_\tGloss=Brot',
    '4\there\there\tADV\tRB\t_\t3\tnmod\t_\tSpaceAfter=No\n\n',
  ].join('\n');
  const parse = parsed('Eat/VERB/0/root our/PRON/3/nmod bread/NOUN/1/obj here/ADV/1/advmod');
  expect(applied(FORMATS.conllu, file, parse)).toBe(file.replace('3\tnmod\t', '1\tadvmod\t'));
});
