// What twintree.json says.
import type { LanguageLists } from '../../checks/validation/ud/standard';
import type { TagTable } from '../../corpus/tagsets';
import type { FormatName, Severity } from '../../formats/document';
import type { TextFile } from '../documents/positions';
import type { FileReport } from '../findings/problems';
import type { Plan } from './plan';

export { CONFIGURATION_NAME, findConfiguration } from '../../runtime/configuration';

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
  /** The format that overrides detection. */
  formatOf(file: string): FormatName | undefined;
}

export const NO_CONFIGURATION: Configuration = {
  reports: [],
  plans: [],
  defaults: {},
  tagSets: [],
  severity: new Map(),
  listsFor: () => undefined,
  excludes: () => false,
  formatOf: () => undefined,
};
