// The worked example of the 2009 paper.
import { alignmentOf } from '../../server/src/corpus/pair';
import { parsed } from '../support';
import { bracketed } from '../corpus/phrases';

const relative = '(SBAR (WHNP (WP who)) (S (VP (VBD had) (NP (JJ gray) (NN hair)))))';
const sentenceWith = (object) => bracketed(`( (S (NP (PRP He)) (VP (VBD saw) ${object})) )`);

export const high = sentenceWith(`(NP (NP (NP (DT a) (NN baby)) (CC and) (NP (DT a) (NN woman))) ${relative})`);
export const low = sentenceWith(`(NP (NP (DT a) (NN baby)) (CC and) (NP (NP (DT a) (NN woman)) ${relative}))`);

export const german = bracketed(
  '(S (NP (PPER Er)) (VVFIN sah) (CNP (NP (ART ein) (NN Baby)) (KON und) ' +
    '(NP (ART eine) (NN Frau) ($, ,) (S (PRELS die) (NP (ADJA graue) (NN Haare)) (VAFIN hatte)))))',
);

export const germanDependencies = parsed(
  'Er/PRON/2/nsubj sah/VERB/0/root ein/DET/4/det Baby/NOUN/2/obj und/CCONJ/7/cc eine/DET/7/det Frau/NOUN/4/conj ' +
    ',/PUNCT/12/punct die/PRON/12/nsubj graue/ADJ/11/amod Haare/NOUN/12/obj hatte/VERB/7/acl',
);

const dependenciesWith = (head) =>
  parsed(
    'He/PRON/2/nsubj saw/VERB/0/root a/DET/4/det baby/NOUN/2/obj and/CCONJ/7/cc a/DET/7/det woman/NOUN/4/conj ' +
      `who/PRON/9/nsubj had/VERB/${head}/acl gray/ADJ/11/amod hair/NOUN/9/obj`,
  );

export const [highDependencies, lowDependencies] = [dependenciesWith(4), dependenciesWith(7)];

export const alignment = alignmentOf([0, 1, 2, 3, 4, 5, 6, 8, 11, 9, 10].map((source, target) => ({ source, target })));

/** The parser prefers the first. */
export const listed = (...sentences) => sentences.map((sentence, n) => ({ sentence, score: -10 - n / 2 }));
