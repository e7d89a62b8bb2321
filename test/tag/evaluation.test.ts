import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { evaluate } from '../../server/src/engine/files/evaluation';
import { input } from '../formats/support';
import { folderWith, shared, testWithData, twintree } from '../support';

const at = (name) => input(`conventions/${name}`);
const scored = (gold, given, options = {}) => evaluate(at(gold), at(given), options);

function scoredTexts(gold, given, options = {}) {
  const folder = folderWith({ gold, given });
  return evaluate(path.join(folder, 'gold'), path.join(folder, 'given'), options);
}

test('different texts are refused, and so are other words of the same text', async () => {
  await expect(scored('words-gold.conllu', 'words-other.conllu')).rejects.toThrow(/:1: .*"Big" as word 1.*"Ice"/);
  await expect(scored('words-gold.conllu', 'words-retokenised.conllu')).rejects.toThrow('has 3 words');
  await expect(scoredTexts('ab B-X\nc O\n', 'a B-X\nbc O\n')).rejects.toThrow('"a" as word 1');
  await expect(scoredTexts('a b ||| c d ||| 0-0\n', 'a b ||| c e ||| 0-0\n')).rejects.toThrow('"e" as word 2');
});

test('a parser may respell quotation marks and brackets', async () => {
  const { scores } = await scoredTexts('(S (X ") (NP (NN a/b) (X -LRB-)))\n', '(S (X ``) (NP (NN a\\/b) (X -LRB-)))\n');
  expect(scores.f1).toBe(100);
});

test('sentences pair by id, unless the words say that the ids were given afresh', async () => {
  expect((await scored('sv.conllu', 'sv-reordered.conllu')).scores).toMatchObject({ upos: 100, las: 100 });
  const gold = readFileSync(at('sv.conllu'), 'utf8');
  const renumbered = gold.replace(/s([12])\n/g, (_, n) => `s${3 - n}\n`);
  expect((await scoredTexts(gold, renumbered)).scores.las).toBe(100);
});

test('PRT is ADVP, and a failed parse gives both figures', async () => {
  expect((await scored('prt-gold.mrg', 'prt-given.mrg')).scores.f1).toBe(100);
  const { scores, notes } = await scored('failed-gold.mrg', 'failed-given.mrg');
  expect([scores.f1, notes]).toEqual([66.67, [expect.stringMatching(/1 failed parse .*evalb.*F1 100\.00/)]]);
});

test('every given link counts', async () => {
  expect(await scored('p-gold.align', 'p-given.align')).toMatchObject({ scores: { aer: 33.33 } });
});

test('links that count from 1 are scored so, in either file, and a note says it', async () => {
  for (const [gold, given] of [
    ['from-one.talp', 'from-zero.align'],
    ['from-zero.align', 'from-one.talp'],
  ]) {
    const { scores, notes } = await scored(gold, given);
    expect([scores.aer, notes]).toEqual([0, [expect.stringContaining('from-one.talp count words from 1')]]);
  }
  expect((await scoredTexts('1-2 2-1\n', '0-0 1-2 2-1\n')).notes).toBeUndefined();
});

testWithData("fast_align's links get their published scores from gold that counts from 1", async () => {
  const aerOf = async (name) => {
    const files = ['awesome-align/enfr.gold', `fast_align/test.enfr.${name}.talp`];
    const [gold, given] = files.map((file) => shared(`corpora/align/${file}`));
    return (await evaluate(gold, given, {})).scores.aer.toFixed(1);
  };
  expect([await aerOf('grow-diagonal-final'), await aerOf('reverse')]).toEqual(['12.1', '15.9']);
});

test('what gold does not have gets no score', async () => {
  await expect(scored('sv.conllu', 'sv.conllu', { measure: 'spans' })).rejects.toThrow('no entities or chunks');
  await expect(scoredTexts('a O\nb O\n', 'a B-X\nb O\n')).rejects.toThrow('no entities or chunks');
  const tagged = '# sent_id = 1\n1\ta\t_\tNOUN\t_\t_\t_\t_\t_\t_\n\n';
  expect((await scoredTexts(tagged, tagged)).scores).toEqual({ upos: 100, core: 100 });
  await expect(scoredTexts(tagged, tagged, { measure: 'brackets' })).rejects.toThrow('no trees');
  const entities = input('layouts/lowercase-ner.conllu');
  expect((await evaluate(entities, entities, { measure: 'spans' })).scores.f1).toBe(100);
});

test('labels do not steer the terminal', () => {
  const { status, stdout } = twintree(input('faults'), 'eval', 'esc-gold.conllu', 'esc-gold.conllu');
  expect([status, stdout.includes('\x1b'), stdout.includes('X\ufffd[31m')]).toEqual([0, false, true]);
});

test('JSON keeps its keys for a column that gold leaves empty, and says that they are no scores', () => {
  const folder = folderWith({ 'a.conllu': '1\tHi\t_\tINTJ\t_\t_\t_\t_\t_\t_\n\n' });
  const { stdout } = twintree(folder, 'eval', 'a.conllu', 'a.conllu', '--format', 'json');
  expect(JSON.parse(stdout)).toMatchObject({ upos: 100, uas: 0, las: 0, unscored: ['uas', 'las'] });
});
