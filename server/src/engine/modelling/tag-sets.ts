import path from 'node:path';
import type { TagTable } from '../../corpus/tagsets';
import { findConfiguration } from '../setup/configuration';
import { readConfiguration } from '../setup/configuration-reader';

/** The user's own tag sets, from the twintree.json nearest to a file. */
export async function tagSetsNear(file: string): Promise<TagTable[]> {
  const name = findConfiguration(path.dirname(path.resolve(file)));
  return name ? readConfiguration(name).tagSets : [];
}
