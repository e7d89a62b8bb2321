// Holds twintree.json to its schema. A faulty setting is reported where it stands and then left out.
import type { Ajv, ErrorObject, ValidateFunction } from 'ajv';
import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import schema from '../../../../schemas/twintree.schema.json';
import type { Span } from '../../formats/document';

export type SettingPath = (string | number)[];
export type Complain = (span: Span, message: string) => void;

export interface Parsed {
  settings: object;
  spanOf(at: SettingPath, part?: 'key'): Span;
}

const LONGEST = 4 * 2 ** 20;
const START = { start: 0, end: 1 };
let validate: ValidateFunction | undefined;

function compiledSchema(): ValidateFunction {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- It takes 20 ms to load, and most runs have no twintree.json.
  const Checker = require('ajv') as typeof Ajv;
  return new Checker({ allErrors: true, strict: false, meta: false, validateSchema: false }).compile(schema);
}

function describe({ keyword, params, message, propertyName }: ErrorObject, name: string): string {
  if (keyword === 'additionalProperties') return `"${params.additionalProperty}" is not a setting here.`;
  if (keyword === 'required') return `${name} needs a "${params.missingProperty}".`;
  if (keyword === 'minLength' || keyword === 'minItems') return `${name} is empty.`;
  if (keyword === 'type') return `${name} must be of the type ${[params.type].flat().join(' or ')}.`;
  if (keyword !== 'enum') return `${name} ${message}.`;
  const choices = (params.allowedValues as unknown[]).map((value) => JSON.stringify(value)).join(', ');
  return `${propertyName === undefined ? name : `"${propertyName}"`} must be one of ${choices}.`;
}

function readTree(text: string, complain: Complain): Node | undefined {
  const errors: ParseError[] = [];
  try {
    if (text.length > LONGEST) throw new RangeError();
    const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    // Errors after the first mostly follow from it.
    for (const { error, offset, length } of errors.slice(0, 1)) {
      const cause = printParseErrorCode(error)
        .replace(/(?<=.)[A-Z]/g, ' $&')
        .toLowerCase();
      complain({ start: offset, end: offset + length }, `This is not valid JSON: ${cause}.`);
    }
    return tree;
  } catch {
    complain(START, 'This file is too large or too deeply nested to be a configuration.');
    return undefined;
  }
}

export function parseSettings(text: string, complain: Complain): Parsed {
  const tree = readTree(text, complain);
  const nodeAt = (at: SettingPath): Node | undefined =>
    at.reduce<Node | undefined>(
      (node, step) => node && findNodeAtLocation(node, [node.type === 'array' ? Number(step) : String(step)]),
      tree,
    );
  const spanOf = (at: SettingPath, part?: 'key'): Span => {
    const value = nodeAt(at) ?? nodeAt(at.slice(0, -1));
    const node = part && value?.parent?.type === 'property' ? value.parent.children?.[0] : value;
    return node ? { start: node.offset, end: node.offset + node.length } : START;
  };
  const settings: unknown = tree ? getNodeValue(tree) : {};
  validate ??= compiledSchema();
  validate(settings);
  for (const error of validate.errors?.filter(({ keyword }) => keyword !== 'propertyNames') ?? []) {
    const at = error.instancePath
      .split('/')
      .slice(1)
      .map((step) => step.replace(/~1/g, '/').replace(/~0/g, '~'));
    const key = (error.params.additionalProperty as string | undefined) ?? error.propertyName;
    const last = at.at(-1);
    const name = last === undefined ? 'The configuration' : /^\d+$/.test(last) ? 'This entry' : `"${last}"`;
    if (key !== undefined) at.push(key);
    complain(spanOf(at, key === undefined ? undefined : 'key'), describe(error, name));
    if (at.length === 0) return { settings: {}, spanOf };
    // A list keeps a hole, so that later entries keep their places.
    const holder = at
      .slice(0, -1)
      .reduce((value, step) => (value as Record<string, unknown> | undefined)?.[step], settings);
    if (holder) Reflect.deleteProperty(holder, at[at.length - 1]);
  }
  return { settings: settings as object, spanOf };
}
