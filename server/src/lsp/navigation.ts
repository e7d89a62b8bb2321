// To the translation and back, and from sentence to sentence or finding to finding.
import { COMMANDS } from '../../../protocol/requests';
import { Refusal } from '../corpus/refusal';
import { stepFrom, translationsOf } from '../engine';
import type { Feature } from './feature';

export const navigation: Feature = {
  capabilities: { definitionProvider: true },

  start(server) {
    server.answer('twintree/step', (params) => {
      const file = server.fileAt(params.uri);
      if (file) return stepFrom(server, file, params);
      return { message: 'Twintree does not read this file. Open a treebank, a parallel text or a link file.' };
    });
    server.connection.onDefinition(({ textDocument: { uri }, position }) => {
      const context = server.contextAt({ uri, position });
      return context ? translationsOf(context).map((location) => server.client.locationOf(location)) : [];
    });
  },

  commands: {
    [COMMANDS.goToTranslation]: (server, cursor) => {
      const context = server.requireContext(cursor);
      const [location] = translationsOf(context);
      if (location) return server.client.show(location);
      throw new Refusal(
        context.parallel.hasTranslation
          ? 'This sentence has no translation.'
          : `${context.file.name} has no translation. "Twintree: Choose Translation" names one.`,
      );
    },
  },
};
