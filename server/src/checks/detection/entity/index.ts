// Entities that disagree with those of the translations.
import { getOrAdd } from '../../../learn/collections';
import { information, rulesOf } from '../../rule-table';
import type { Detector, OpenText } from '../detector';
import { byMajority } from '../pooling';
import { entityConflicts } from './conflicts';
import { EntityUsage } from './usage';

const EVIDENCE =
  'The confidence rests on the links, on the spelling, and on how each file labels the same words elsewhere. ' +
  'Only types that both files use are compared.';

const RULES = rulesOf({
  'entity-missing': information(
    'The translation has an entity that this sentence lacks.',
    `The words that translate the entity are in no entity here. ${EVIDENCE} The fix marks them with the translation's type.`,
  ),
  'entity-type': information(
    'An entity has a different type in the translation.',
    `Two entities translate each other, but their types differ. ${EVIDENCE} The fix gives this one the translation's type.`,
  ),
  'entity-boundary': information(
    'An entity begins or ends at a different word than its translation.',
    "The words that translate the translation's entity overlap one or more entities here, but are not the same words. " +
      `${EVIDENCE} The fix makes exactly those words one entity.`,
  ),
});

const DEFERENCE = { trusted: 1, source: 0.25, target: -0.25 };

const usages = new WeakMap<OpenText, EntityUsage<object>>();

const usageIn = (text: OpenText): EntityUsage<object> =>
  getOrAdd(usages, text, () => new EntityUsage(text.units, text.sentenceIn));

export const entityDetector: Detector = {
  rules: RULES,
  inOpenFiles({ sentence, text, translations }) {
    if (!translations.some((translation) => translation.sentence.chunks?.length)) return [];
    const own = usageIn(text);
    // A language with no entities at all has no vote.
    const voters = translations.filter((translation) => usageIn(translation.text).types.size > 0);
    return byMajority(voters, ({ sentence: translation, text, links, role }) => {
      const theirs = usageIn(text);
      return entityConflicts({
        sentence,
        translation,
        links,
        types: new Set([...own.types].filter((type) => theirs.types.has(type))),
        usage: (of, forms) => (of === 'target' ? own.count(forms, sentence) : theirs.count(forms, translation)),
        deference: DEFERENCE[role],
      });
    });
  },
  subject({ word = 0, lastWord = word }, { chunks = [] }, names) {
    const touched = chunks.filter(({ from, to }) => from <= lastWord && to > word);
    const named = touched.map(({ type, from, to }) => `${type}:${names.place({ word: from, lastWord: to - 1 })}`);
    return { aspect: 'entity', value: named.join(' ') || 'O' };
  },
};
