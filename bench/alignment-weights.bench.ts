// Rebuilds server/src/methods/align/link-weights.json, the word-free weights that turn posteriors into link probabilities.
import { writeFileSync } from 'node:fs';
import { developmentSets } from './alignment-data';
import { fitLinkWeights } from './alignment-fitting';

async function main(): Promise<void> {
  const weights = [...(await fitLinkWeights(await developmentSets()))];
  writeFileSync('server/src/methods/align/link-weights.json', `${JSON.stringify(weights)}\n`);
  console.log(`Wrote ${weights.length} weights. Run "npm run format" and "npm run build".`);
}

void main();
