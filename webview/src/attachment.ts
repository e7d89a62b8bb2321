// Why the word at the cursor has its head rather than the next best one.
import { ROOT } from '../../server/src/corpus/sentence';
import { chart } from './chart';
import { html, refill } from './dom';
import { barsOf } from './model/comparison';
import { quoted } from './model/edits';
import { onChange, state } from './state';

export const attachmentSection = html('section', { 'aria-label': 'Choice of head', hidden: '' });

onChange(['pair'], () => {
  const { pair } = state;
  attachmentSection.hidden = !pair?.attachment;
  if (!pair?.attachment) return refill(attachmentSection);
  const { word, head, rival: alternative, explanation } = pair.attachment;
  const name = (n: number): string => (n === ROOT ? 'the root' : quoted(pair.target.sentence.words[n].form));
  refill(
    attachmentSection,
    html('h2', {}, 'Choice of head'),
    html('h3', {}, `${name(word)} under ${name(head)}, against ${name(alternative)}`),
    chart(barsOf(explanation), `Lead of ${name(head)}`, 'target'),
  );
});
