// Feature hashing, with FNV-1a for text. Stored models depend on these exact functions.
import { scramble } from './random';

export function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let n = 0; n < text.length; n++) hash = Math.imul(hash ^ text.charCodeAt(n), 0x01000193);
  return scramble(hash);
}

/** The hash of two hashes, in order. */
export function combine(first: number, second: number): number {
  const mixed = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}
