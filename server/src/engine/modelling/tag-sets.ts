import path from 'node:path';
import type { TagTable } from '../../corpus/tagsets';
import { findConfiguration } from '../setup/configuration';

/** The user's own tag sets, from the twintree.json nearest to a file. */
export async function tagSetsNear(file: string): Promise<TagTable[]> {
  const name = findConfiguration(path.dirname(path.resolve(file)));
  return name ? (await import('../setup/configuration-reader')).readConfiguration(name).tagSets : [];
}
