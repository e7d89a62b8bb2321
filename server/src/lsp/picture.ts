// The panel's own edits: changes to annotation and links, and fixes. And its export.
import { otherSide } from '../corpus/pair';
import { orRefusal, Refusal } from '../corpus/refusal';
import { applyChanges, drawnRepair, writeExport } from '../engine';
import type { Feature } from './feature';

export const picture: Feature = {
  start(server) {
    server.answer('twintree/writeExport', ({ uri, text }) => {
      const refusal = orRefusal(() => writeExport(server, { path: server.client.pathOf(uri), text }));
      return refusal instanceof Refusal ? { message: refusal.message } : null;
    });
  },

  intentions: {
    change(server, context, { side, changes }) {
      // The panel's links always run from its source to its target, whichever side it names.
      const onLinks = changes.every((change) => 'link' in change);
      const view = { ...context, side: side === 'target' || onLinks ? context.side : otherSide(context.side) };
      return applyChanges(server, view, onLinks ? 'Change a link' : 'Change the annotation', changes);
    },
    applyFix: (server, context, { finding, fix }) => drawnRepair(server, context, finding, fix).apply(),
  },
};
