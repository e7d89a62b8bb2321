// Commands that say which files belong together, and the status that shows it.
import { COMMANDS } from '../../../protocol/requests';
import { chooseTranslation, ensureConfiguration, requireHome, saveLinks, statusOf } from '../engine';
import type { Feature } from './feature';

export const setup: Feature = {
  start(server) {
    server.answer('twintree/status', () => statusOf(server));
  },

  commands: {
    // `translation` may name the file by its URI, so that an editor can offer a picker of its own.
    [COMMANDS.chooseTranslation]: (server, { uri, translation }) => {
      const { workspace, client } = server;
      const file = workspace.files.get(client.pathOf(uri)) ?? server.requireFile({ uri });
      return chooseTranslation(server, file, typeof translation === 'string' ? client.pathOf(translation) : undefined);
    },
    [COMMANDS.openConfiguration]: async (server, { uri }) => {
      const path = await ensureConfiguration(server, uri ? server.fileAt(uri) : undefined);
      await server.client.show({ file: { path, blocks: [] }, span: { start: 0, end: 0 } });
    },
    [COMMANDS.analyse]: (server, cursor) =>
      server.background.request(requireHome(server.workspace, server.requireFile(cursor))),
    [COMMANDS.saveLinks]: (server, cursor) => saveLinks(server, server.requireFile(cursor)),
  },
};
