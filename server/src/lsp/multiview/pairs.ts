import { setImmediate as nextTurn } from 'node:timers/promises';
import { Refusal } from '../../corpus/refusal';
import type { PairView } from '../../engine/parallel/views';
import { viewLike } from '../parsing/learning';

export type LinkedView = PairView & Required<Pick<PairView, 'source' | 'alignment'>>;

export const isLinked = <View extends PairView>(view?: View): view is View & LinkedView =>
  !!view?.source && !!view.alignment;

/** Every pair of the corpus that has links, from the same side as `view`. Other requests are served meanwhile. */
export async function linkedViews(view: PairView, signal: AbortSignal): Promise<LinkedView[]> {
  const { parallel, target } = view;
  if (!parallel.hasTranslation) throw new Refusal(`No translation of ${target.file.name} was found.`);
  const views: LinkedView[] = [];
  for (const [n, unit] of [...parallel.units].entries()) {
    const other = viewLike(view, unit);
    if (isLinked(other)) views.push(other);
    if (n % 20 === 0) await nextTurn(undefined, { signal });
  }
  if (views.length === 0) throw new Refusal('The words are not aligned yet. Try again when the analysis has finished.');
  return views;
}
