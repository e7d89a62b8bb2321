/** A sentence from one bracketed tree. */
export function bracketed(text) {
  const words = [];
  const open = [{ children: [] }];
  for (const [, tag, form, label] of text.matchAll(/\(([^\s()]+) ([^\s()]+)\)|\(([^\s()]*)|\)/g)) {
    const siblings = open.at(-1).children;
    if (tag === '-NONE-') siblings.push({ category: tag, children: [], trace: form });
    else if (tag) siblings.push({ category: tag, children: [], word: words.push({ form, xpos: tag }) - 1 });
    else if (label === undefined) open.pop();
    else {
      const [, category, role, coindex] = /^([^-=]*)(?:-([A-Z-]*[A-Z]))?([-=]\d+)?$/.exec(label);
      const phrase = { category, children: [], ...(role && { function: role }), ...(coindex && { coindex }) };
      siblings.push(phrase);
      open.push(phrase);
    }
  }
  return { words, phrases: open[0].children[0] };
}
