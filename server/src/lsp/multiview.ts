// Both languages together in the editor: matched nodes, joint analyses, and the commands that go with them.
import { counted, formatCount } from '../corpus/wording';
import {
  editsToJointAnalysis,
  exportPhraseLinks,
  type ImprovedModel,
  improveModels,
  showJointAnalyses,
} from '../engine';
import type { Feature } from './feature';

function reportOn({ title, name, measured, hadModel, saved }: ImprovedModel): string {
  if (!measured) {
    const outcome = saved ? `it is in ${name}, unmeasured` : `${name} stays as it was`;
    return `There is too little annotation to measure the new ${title}, so ${outcome}.`;
  }
  const { measure, sentences, before, after } = measured;
  // A notification shows only its beginning, so the figures come first.
  const figures = `held-out ${measure}: ${before.toFixed(1)} before, ${after.toFixed(1)} after.`;
  const outcome = saved
    ? `It is in ${name}.`
    : `It got worse, so ${hadModel ? `${name} stays as it was` : 'it was not saved'}.`;
  return `The ${title}'s ${figures} ${outcome} ${formatCount(sentences)} sentences were held out.`;
}

export const multiview: Feature = {
  commands: {
    async 'twintree.improveModels'(server, cursor) {
      for await (const model of improveModels(server, server.requireContext(cursor)))
        server.client.say(reportOn(model));
    },
    async 'twintree.exportPhraseLinks'(server, cursor) {
      const { folder, count, leftOut } = await exportPhraseLinks(server, server.requireContext(cursor));
      const remark = leftOut > 0 ? ` Left out, because they are not aligned yet: ${counted(leftOut, 'pair')}.` : '';
      server.client.say(
        `${folder}/alignment.xml has the word links and ${formatCount(count)} phrase links, beside both treebanks as TIGER-XML.${remark}`,
      );
    },
  },
  picture: showJointAnalyses,
  intentions: {
    applyJoint: (server, context, { parse }) =>
      server.client.apply(`Apply joint analysis ${parse + 1}`, editsToJointAnalysis(server, context, parse)),
  },
};
