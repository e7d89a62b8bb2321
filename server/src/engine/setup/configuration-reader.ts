import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { RULES } from '../../checks/rules';
import { wordPattern } from '../../checks/validation/ud/language';
import type { LanguageLists } from '../../checks/validation/ud/standard';
import { listsFromValidatorData } from '../../checks/validation/ud/validator-data';
import { SIDES } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import { tagSetFrom, type TagTable } from '../../corpus/tagsets';
import type { Severity, Span } from '../../formats/document';
import { type DeclaredFormats, type Files, formatMatcher, matcher } from '../../runtime/configuration';
import { filesMatching, stampOf } from '../../runtime/folders';
import { textFileOf } from '../documents/positions';
import type { Report } from '../findings/reports';
import { type Configuration, findConfiguration } from './configuration';
import { parseSettings, type SettingPath } from './configuration-syntax';
import { inNaturalOrder, languageOf } from './file-names';
import type { Plan } from './plan';

interface PairSettings {
  source?: Files;
  target?: Files;
  links?: Files;
  nbest?: string;
  trust?: 'source' | 'none';
  tokenize?: boolean;
  bitext?: { source?: string; target?: string }[];
  models?: Record<string, string>;
}

interface Settings extends Pick<PairSettings, 'trust' | 'models'> {
  pairs?: PairSettings[];
  level?: 1 | 2 | 3;
  validatorData?: string;
  languages?: Record<string, LanguageLists & { files?: Files }>;
  tagSets?: TagTable[];
  severity?: Record<string, Severity | 'off'>;
  exclude?: Files;
  formats?: DeclaredFormats;
}

interface Context {
  folder: string;
  fault(at: SettingPath, message: string): void;
}

const listOf = (files: Files | undefined): string[] => [files ?? []].flat();

/** The files that paths and patterns name, each pattern's in natural order. */
function filesAt({ folder, fault }: Context, files: Files | undefined, at: SettingPath): string[] {
  const found = listOf(files).flatMap((pattern, n) => {
    const literal = path.resolve(folder, pattern);
    if (stampOf(literal)) return [literal];
    const matches = filesMatching(folder, pattern);
    if (matches.length === 0) fault(Array.isArray(files) ? [...at, n] : at, `No file matches "${pattern}".`);
    return inNaturalOrder(matches);
  });
  return [...new Set(found)];
}

const modelsAt = (context: Context, models: Record<string, string> = {}, at: SettingPath): Record<string, string> =>
  Object.fromEntries(
    Object.entries(models).flatMap(([kind, model]) =>
      filesAt(context, model, [...at, 'models', kind]).map((file) => [kind, file]),
    ),
  );

function planOf(context: Context, pair: PairSettings, n: number, defaults: Configuration['defaults']): Plan[] {
  const files = (key: 'source' | 'target' | 'links' | 'nbest'): string[] =>
    filesAt(context, pair[key], ['pairs', n, key]);
  const [source, target, links, [nbest]] = [files('source'), files('target'), files('links'), files('nbest')];
  const shared = source.find((file) => target.includes(file));
  if (shared) context.fault(['pairs', n, 'source'], `${path.basename(shared)} is both source and target.`);
  if (nbest && target.length > 1) context.fault(['pairs', n, 'nbest'], 'An N-best list needs a target of one file.');
  const bitext = (pair.bitext ?? []).flatMap((texts, k) => {
    const [[source], [target]] = SIDES.map((side) => filesAt(context, texts[side], ['pairs', n, 'bitext', k, side]));
    return source && target ? { source, target } : [];
  });
  const plan: Plan = {
    sections: [{ source: shared ? [] : source, target, links }],
    nbest: nbest && target.length === 1 ? { [target[0]]: nbest } : undefined,
    trust: (pair.trust ?? defaults.trust) === 'source' ? 'source' : undefined,
    tokenize: pair.tokenize,
    bitext,
    models: { ...defaults.models, ...modelsAt(context, pair.models, ['pairs', n]) },
    configured: n,
  };
  return target.length ? [plan] : [];
}

function languageLists({ folder, fault }: Context, settings: Settings): Configuration['listsFor'] {
  const data = settings.validatorData && path.resolve(folder, settings.validatorData);
  const hasData = data && existsSync(path.join(data, 'feats.json'));
  if (data && !hasData)
    fault(['validatorData'], `"${settings.validatorData}" is not the validator's data folder: it has no feats.json.`);
  const readData = (name: string): string | undefined => {
    const file = path.join(data ?? '', name);
    return existsSync(file) ? readFileSync(file, 'utf8') : undefined;
  };
  const known = new Map<string, LanguageLists | undefined>();
  const fromData = (code: string, at?: SettingPath): LanguageLists | undefined => {
    if (!hasData || known.has(code)) return known.get(code);
    try {
      known.set(code, listsFromValidatorData(code, readData));
    } catch (error) {
      known.set(code, undefined);
      if (at) fault(at, (error as Error).message);
    }
    return known.get(code);
  };
  const languages = Object.entries(settings.languages ?? {}).map(([code, { files, ...written }]) => {
    written.wordsWithSpaces?.forEach((pattern, n) => {
      if (!wordPattern(pattern)) fault(['languages', code, 'wordsWithSpaces', n], 'This is not a regular expression.');
    });
    const lists = { ...fromData(code, ['languages', code]), ...written };
    return { code: code.toLowerCase(), holds: files && matcher(folder, files), lists };
  });
  const byName = languages.filter(({ holds }) => !holds);
  const codes = byName.map(({ code }) => code);
  return (file) => {
    const listed = languages.find(({ holds }) => holds && holds(file));
    const code = listed ? undefined : languageOf(file, codes, (part) => fromData(part) !== undefined);
    return code ? (byName.find((language) => language.code === code)?.lists ?? fromData(code)) : listed?.lists;
  };
}

export function readConfiguration(name: string, text = readFileSync(name, 'utf8')): Configuration {
  const source = text.replace(/^\ufeff/, '');
  const file = textFileOf(name, source);
  const reports: Report[] = [];
  const complain = (span: Span, message: string, severity: Severity = 'error'): unknown =>
    reports.push({ file, span, code: 'bad-configuration', severity, message, related: [] });
  const parsed = parseSettings(source, complain);
  const settings: Settings = parsed.settings;
  const context: Context = { folder: path.dirname(name), fault: (at, message) => complain(parsed.spanOf(at), message) };

  const severity = new Map(Object.entries(settings.severity ?? {}));
  for (const code of severity.keys()) {
    if (RULES.some((rule) => rule.code === code)) continue;
    // A later release may know the code, so this does not fail a check.
    complain(parsed.spanOf(['severity', code], 'key'), `No finding has the code "${code}".`, 'warning');
  }
  const tagSets = (settings.tagSets ?? []).filter((table, n) => {
    try {
      return tagSetFrom(table);
    } catch (error) {
      context.fault(['tagSets', n], error instanceof Refusal ? error.message : 'This tag set cannot be read.');
      return false;
    }
  });
  const defaults: Configuration['defaults'] = {
    trust: settings.trust === 'source' ? 'source' : undefined,
    models: modelsAt(context, settings.models, []),
  };
  return {
    file,
    reports,
    plans: (settings.pairs ?? []).flatMap((pair, n) => planOf(context, pair, n, defaults)),
    defaults,
    level: settings.level,
    tagSets,
    severity,
    listsFor: languageLists(context, settings),
    excludes: matcher(context.folder, settings.exclude),
    formatOf: formatMatcher(context.folder, settings.formats),
  };
}

/** The user's own tag sets, from the twintree.json nearest to a file. */
export function tagSetsNear(file: string): TagTable[] {
  const name = findConfiguration(path.dirname(path.resolve(file)));
  return name ? readConfiguration(name).tagSets : [];
}
