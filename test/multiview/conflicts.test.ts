import { expect, test } from 'vitest';
import { entityConflicts } from '../../server/src/checks/detection/entity/conflicts';
import { EntityUsage } from '../../server/src/checks/detection/entity/usage';
import { iob } from '../../server/src/formats/iob';
import { iobOf } from './toy';

/** The codes of the findings above a hint in the first sentence, whose words are linked in order. */
function shown(translations, sentences) {
  const [theirs, own] = [translations, sentences].map((texts) =>
    iob.read(iobOf(texts)).entries.map(({ sentence }) => sentence),
  );
  const [source, target] = [theirs, own].map((all) => new EntityUsage(all, (sentence) => sentence));
  return entityConflicts({
    sentence: own[0],
    translation: theirs[0],
    links: own[0].words.map((_, word) => ({ source: word, target: word, strength: 1 })),
    types: new Set(['PER', 'LOC', 'ORG']),
    usage: (side, forms) => (side === 'source' ? source.count(forms, theirs[0]) : target.count(forms, own[0])),
    deference: 1,
  }).flatMap(({ code, severity }) => (severity === 'hint' ? [] : code));
}

const OTHER = 'Bonn/B-LOC';

test('a name that was cut short is reported, and the whole one is not', () => {
  const [whole, cut] = ['Jonas/B-PER Brandt/I-PER', 'Jonas/B-PER Brandt'].map((text) => [text, 'Jonas/B-PER']);
  expect([shown(whole, cut), shown(cut, whole)]).toEqual([['entity-boundary'], []]);
});

test('a name is too long if its other word is elsewhere outside names', () => {
  const long = 'Kanzler/B-PER Brandt/I-PER';
  expect(shown(['Chancellor Brandt/B-PER'], [long])).toEqual([]);
  expect(shown(['Chancellor Brandt/B-PER'], [long, 'der Kanzler', 'ein Kanzler'])).toEqual(['entity-boundary']);
});

test('an inflected name is missed, and a word that is made from a name is not', () => {
  expect(shown(['Balkan/B-LOC'], ['Balkans', OTHER])).toEqual(['entity-missing']);
  expect(shown(['Balkan/B-LOC'], ['Balkanstaaten', OTHER])).toEqual([]);
  expect(shown(['Netherlands/B-LOC'], ['荷蘭人', '荷蘭/B-LOC'])).toEqual([]);
});

test('an article or a comma in a name is a convention', () => {
  expect(shown(['the/B-LOC Netherlands/I-LOC'], ['die Niederlande/B-LOC'])).toEqual([]);
  expect(shown(['Plano/B-LOC ,/I-LOC Texas/I-LOC'], ['Plano/B-LOC , Texas/B-LOC'])).toEqual([]);
});

test('another type is no error if the translation uses both for the name', () => {
  expect(shown(['Russia/B-ORG'], ['Russland/B-LOC'])).toEqual(['entity-type']);
  expect(shown(['Russia/B-ORG', 'Russia/B-ORG', 'Russia/B-LOC'], ['Russland/B-LOC'])).toEqual([]);
});
