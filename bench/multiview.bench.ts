// `npm run bench -- multiview [SECTION [LANGUAGE...]]`. With no section it runs them all.
import { entities, entityBaselines, entityRules } from './multiview/entities';
import { entityFindings } from './multiview/findings';
import { jointParsing, parsing, parsingRules, retraining } from './multiview/parsing';
import { phraseLinks, phraseParsing } from './multiview/smultron';

const SECTIONS: Record<string, { languages: string[]; run: (language: string) => Promise<void> }> = {
  entities: { languages: ['de', 'zh'], run: entities },
  'entity-baselines': { languages: ['de', 'zh'], run: entityBaselines },
  'entity-rules': { languages: ['de', 'zh'], run: entityRules },
  findings: { languages: ['de', 'zh'], run: entityFindings },
  parsing: { languages: ['de', 'fr', 'zh'], run: parsing },
  'joint-parsing': { languages: ['de', 'fr', 'zh'], run: jointParsing },
  'parsing-rules': { languages: ['de', 'fr', 'zh'], run: parsingRules },
  retraining: { languages: ['de', 'fr', 'zh'], run: retraining },
  phrases: { languages: ['de'], run: phraseParsing },
  links: { languages: ['de', 'sv'], run: phraseLinks },
};

async function main([section, ...chosen]: string[]): Promise<void> {
  if (section && !(section in SECTIONS)) throw new Error(`The sections are ${Object.keys(SECTIONS).join(', ')}.`);
  for (const { languages, run } of section ? [SECTIONS[section]] : Object.values(SECTIONS)) {
    for (const language of chosen.length ? chosen : languages) await run(language);
  }
}

void main(process.argv.slice(2));
