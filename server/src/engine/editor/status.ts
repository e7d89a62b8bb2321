// What is paired with what, and what is running.
import path from 'node:path';
import type { FileStatus, Status } from '../../../../protocol/requests';
import { formatCount } from '../../corpus/wording';
import { MOST_WORDS } from '../analysis/background';
import type { CorpusFile } from '../documents/corpus-file';
import type { Parallel } from '../parallel/types';
import type { Session } from './session';

const OBSTACLES = {
  off: 'The analysis is switched off in the settings. "Twintree: Analyse Again" runs it for this corpus.',
  halted: 'The analysis was stopped. "Twintree: Analyse Again" starts it again.',
  'too-large': `A corpus of more than ${formatCount(MOST_WORDS)} words is analysed only on request: run "Twintree: Analyse Again".`,
};

/** Why a corpus has no statistical findings and will get none by itself. */
export function obstacleOf(session: Session, parallel: Parallel): string | undefined {
  const obstacle = parallel.analysis ? undefined : session.background.obstacle(parallel);
  return obstacle && OBSTACLES[obstacle];
}

function fileStatus(session: Session, file: CorpusFile): FileStatus {
  const { workspace, client } = session;
  const nameOf = (name: string): string => path.relative(workspace.rootOf(file.path), name);
  const named = (other: CorpusFile): { uri: string; name: string } => ({
    uri: client.uriOf(other),
    name: nameOf(other.path),
  });
  const parallel = workspace.homeOf(file);
  const treebank = parallel?.treebankOf(file) ?? file;
  const section = parallel?.sectionOf(treebank);
  const { source = [], target = [] } = section ?? {};
  const partner = source.includes(treebank) ? target[0] : (source[0] ?? target.find((other) => other.isBitext));
  const translation = file.isBitext ? file : partner;
  const alternatives = workspace.partnersOf(file).filter((name) => name !== translation?.path);
  return {
    ...named(file),
    format: file.format.name,
    sentences: file.entries.length,
    translation: translation && { ...named(translation), pairedBy: section?.by ?? 'position' },
    links: section?.links[0] && named(section.links[0]),
    alternatives: alternatives.map(nameOf),
    analysis: parallel?.analysis?.depth ?? 'none',
    message: parallel && obstacleOf(session, parallel),
  };
}

export function statusOf(session: Session): Status {
  const { workspace, client, background } = session;
  const open = [...workspace.files.values()].filter((file) => file.isOpen && workspace.covers(file));
  const running = [...client.running];
  // Between its steps, an analysis has no progress of its own to show.
  for (const parallel of running.length ? [] : workspace.parallels.filter((other) => background.isBusy(other))) {
    running.push({ title: `Analysing ${parallel.title}`, stage: 'Examining sentences', done: 1 });
  }
  return { files: open.map((file) => fileStatus(session, file)), running };
}
