// What a capital letter says of a word.

/** Lower-cased words by how often they have a capital inside a sentence: from 0 (never) to 3 (always). */
export type Capitals = Map<string, number>;

export const isCapitalised = (form: string): boolean => /^[\p{Lu}\p{Lt}]/u.test(form);

/** Whether a capital here may be due to the word's place alone. */
export const opensSentence = (forms: readonly string[], word: number): boolean =>
  word === 0 || /^[.!?:"“„«(]$/.test(forms[word - 1]);

export function countCapitals(text: readonly (readonly string[])[]): Capitals {
  const counts = new Map<string, [all: number, capitalised: number]>();
  for (const forms of text) {
    forms.forEach((form, n) => {
      const lower = form.toLowerCase();
      if (lower === form.toUpperCase() || opensSentence(forms, n)) return;
      const [all, capitalised] = counts.get(lower) ?? [0, 0];
      counts.set(lower, [all + 1, capitalised + Number(isCapitalised(form))]);
    });
  }
  const capitals = new Map<string, number>();
  for (const [word, [all, capitalised]] of counts) {
    // A name seen once must look like an unseen one, or training would never meet an unseen name.
    if (capitalised === all && all < 3) continue;
    capitals.set(word, [0.1, 0.5, 0.9].filter((share) => capitalised > share * all).length);
  }
  return capitals;
}
