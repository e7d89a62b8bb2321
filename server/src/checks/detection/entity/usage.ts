// How a corpus labels the same words in its other sentences.
import type { Sentence } from '../../../corpus/sentence';
import { PHRASE_TYPES } from '../../../formats/conllu/write';
import { increment } from '../../../learn/collections';

/** More occurrences would change no finding. */
const MOST_OCCURRENCES = 40;

/** Finds sentences through their holders, so that it sees edits to the annotation without being built again. */
export class EntityUsage<Holder> {
  /** The entity types in use. Base phrases such as NP are none. */
  readonly types = new Set<string>();
  private readonly holders = new Map<string, Holder[]>();

  constructor(
    all: readonly Holder[],
    private readonly sentenceIn: (holder: Holder) => Sentence | undefined,
  ) {
    for (const holder of all) {
      for (const { type } of sentenceIn(holder)?.chunks ?? []) if (!PHRASE_TYPES.test(type)) this.types.add(type);
    }
    for (const holder of this.types.size ? all : []) {
      for (const { form } of sentenceIn(holder)?.words ?? []) {
        const known = this.holders.get(form);
        if (!known) this.holders.set(form, [holder]);
        else if (known.length < MOST_OCCURRENCES && known.at(-1) !== holder) known.push(holder);
      }
    }
  }

  /** How often exactly these words are an entity of each type, or under `undefined`, are in none. */
  count(forms: readonly string[], except: Sentence): Map<string | undefined, number> {
    const counts = new Map<string | undefined, number>();
    const [rarest] = forms.map((form) => this.holders.get(form) ?? []).sort((a, b) => a.length - b.length);
    for (const holder of rarest) {
      const sentence = this.sentenceIn(holder);
      if (!sentence || sentence === except) continue;
      const { words, chunks = [] } = sentence;
      for (let from = 0, to = forms.length; to <= words.length; from++, to++) {
        if (!forms.every((form, n) => words[from + n].form === form)) continue;
        const entity = chunks.find((chunk) => chunk.from < to && from < chunk.to);
        // Words inside a longer name say nothing of what they are alone.
        if (entity && entity.from <= from && to <= entity.to && entity.to - entity.from > forms.length) continue;
        const type = entity?.from === from && entity.to === to ? entity.type : undefined;
        increment(counts, type);
      }
    }
    return counts;
  }
}
