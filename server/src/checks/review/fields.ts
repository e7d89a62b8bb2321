// Lines of tab-separated fields, as decisions and baselines are stored. `_` stands for no value, as in CoNLL-U.

const ESCAPES: Record<string, string> = { '\t': 't', '\n': 'n', '\r': 'r' };
const MEANINGS: Record<string, string> = { t: '\t', n: '\n', r: '\r' };

const escaped = (field: string): string => field.replace(/[\\\t\n\r]|^_$/g, (sign) => `\\${ESCAPES[sign] ?? sign}`);

/** A line never starts as a comment or as a mark of git's does. */
export const writeFields = (fields: (string | undefined)[]): string =>
  fields
    .map((field) => (field ? escaped(field) : '_'))
    .join('\t')
    .replace(/^[#<=>|]/, '\\$&');

export const readFields = (line: string): (string | undefined)[] =>
  line
    .split('\t')
    .map((field) =>
      field === '_' ? undefined : field.replace(/\\(.)/gs, (_, sign: string) => MEANINGS[sign] ?? sign),
    );

/** The version that a first line such as `# twintree decisions 1` gives. */
export function versionOf(text: string, title: string): number | undefined {
  const digits = new RegExp(`^# ${title} (\\d+)`).exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}
