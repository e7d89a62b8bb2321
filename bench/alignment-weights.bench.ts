// Rebuilds server/src/methods/align/link-weights.json, the word-free weights that turn posteriors into link probabilities.
import { writeFileSync } from 'node:fs';
import { LINK_INPUTS } from '../server/src/methods/align/link-features';
import { developmentSets } from './alignment-data';
import { fitLinkWeights } from './alignment-fitting';

async function main(): Promise<void> {
  const stored = {
    fittedOn:
      "Gold links of the Hansards trial set, Romanian-English and SMULTRON, and the aligner's own links for Chinese WMT news.",
    command: 'npm run bench -- alignment-weights',
    inputs: LINK_INPUTS,
    weights: [...(await fitLinkWeights(await developmentSets()))],
  };
  writeFileSync('server/src/methods/align/link-weights.json', `${JSON.stringify(stored)}\n`);
  console.log(`Wrote ${stored.weights.length} weights. Run "npm run format" and "npm run build".`);
}

void main();
