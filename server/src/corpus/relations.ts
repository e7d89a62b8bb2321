/** A parser that says `obl` does not contradict `obl:tmod`. */
export const allowsRelation = (parsed?: string, old?: string): boolean =>
  parsed === undefined || parsed === old || Boolean(old?.startsWith(`${parsed}:`));
