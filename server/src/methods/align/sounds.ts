// Phonetic keys in the manner of Soundex. Names and loan words in scripts that leave out vowels or write syllables keep
// little but the order of their consonants.

/** Consonants that transcription confuses are one class. Vowels, glides and h belong to none. */
const LATIN = ['bpf', 'td', 'kcqg', 'szj', 'lr', 'mn'];

const OTHER_SCRIPTS = [
  // Hebrew, Arabic, Devanagari, katakana without voicing marks, Hangul jamo, Georgian and Armenian.
  'בפף بپف पफबभ ハヒフヘホ ᄇᄈᄑᆸ ბპფ բպփֆ',
  'דטת تثدذضطٹڈ टठडढतथदध タテト ᄃᄄᄐ დთტ դթտ',
  'גכךק قكکگغخ कखगघ カキクケコ ᄀᄁᄏᆨ გკქ գկք',
  'זסצץש زسشصظجچژ चछजझशषस サシスセソチツ ᄉᄊᄌᄍᄎ ზსშჟჩცძწჭჯ զսշժչցձծճջ',
  'לר لر रलळ ラリルレロ ᄅᆯ ლრ լրռ',
  'מםנן منں ंङञणनम マミムメモナニヌネノン ᄂᄆᆫᆷᆼ მნ մն',
];

const classesIn = (groups: string[]): Map<number, number> =>
  new Map(
    groups.flatMap((letters, n) =>
      [...letters.replaceAll(' ', '')].map((letter) => [letter.charCodeAt(0), n + 1] as const),
    ),
  );

const LATIN_CLASSES = classesIn(LATIN);
const OTHER_CLASSES = classesIn(OTHER_SCRIPTS);

/** The scripts of India, from Bengali to Malayalam, are laid out in Unicode as Devanagari is. */
const asDevanagari = (code: number): number => (code >= 0x980 && code < 0xd80 ? 0x900 + (code % 0x80) : code);

/** These are b or p only with a voicing mark. */
const KANA_H = /[ハヒヘホ](?![\u3099\u309a])/g;

const FEWEST = 3;
const MOST = 8;

/**
 * A lower-case word's consonant classes, three bits each, or 0 if they are too few. It is negative for a script other
 * than Latin, so two words sound alike across scripts when their numbers add up to 0.
 */
export function phoneticKeyOf(word: string): number {
  const isLatin = word.charCodeAt(0) < 128;
  const letters = isLatin
    ? word.replace(/t?ch|c(?=[eiy])/g, 's').replaceAll('x', 'ks')
    : word.normalize('NFD').replace(KANA_H, '');
  let sound = 0;
  for (let n = 0; n < letters.length && sound < 8 ** (MOST - 1); n++) {
    const found = (isLatin ? LATIN_CLASSES : OTHER_CLASSES).get(asDevanagari(letters.charCodeAt(n)));
    if (found !== undefined && found !== sound % 8) sound = sound * 8 + found;
  }
  return sound < 8 ** (FEWEST - 1) ? 0 : isLatin ? sound : -sound;
}

/** The similarity of two words with this sound. A short one is often shared by chance. */
export const phoneticSimilarity = (sound: number): number =>
  Math.abs(sound) < 8 ** 3 ? 0.07 : Math.abs(sound) < 8 ** 4 ? 0.2 : 0.4;
