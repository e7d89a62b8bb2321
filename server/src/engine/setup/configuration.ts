// What twintree.json says.
import path from 'node:path';
import type { LanguageLists } from '../../checks/validation/ud/standard';
import type { TagTable } from '../../corpus/tagsets';
import type { Severity } from '../../formats/document';
import { stampOf } from '../../runtime/folders';
import type { TextFile } from '../documents/positions';
import type { FileReport } from '../findings/problems';
import type { Plan } from './plan';

export const CONFIGURATION_NAME = 'twintree.json';

export interface Configuration {
  file?: TextFile;
  /** What is wrong with the file. */
  reports: FileReport[];
  plans: Plan[];
  /** For pairs that are not listed. */
  defaults: Pick<Plan, 'trust' | 'models'>;
  level?: 1 | 2 | 3;
  tagSets: TagTable[];
  severity: Map<string, Severity | 'off'>;
  listsFor(file: string): LanguageLists | undefined;
  excludes(file: string): boolean;
}

export const NO_CONFIGURATION: Configuration = {
  reports: [],
  plans: [],
  defaults: {},
  tagSets: [],
  severity: new Map(),
  listsFor: () => undefined,
  excludes: () => false,
};

/** The nearest twintree.json, in this folder or above it. */
export function findConfiguration(folder: string): string | undefined {
  const file = path.join(folder, CONFIGURATION_NAME);
  if (stampOf(file)) return file;
  return folder === path.dirname(folder) ? undefined : findConfiguration(path.dirname(folder));
}
