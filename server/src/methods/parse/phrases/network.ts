// Scores every span and tag. Two bidirectional LSTM layers read the words, and a span is scored from the states at its
// two edges, as in the span-based parser of Stern, Andreas and Klein (2017).
import { Dense, Dropout, Lstm } from '../../../learn/layers';
import { Arena, padded } from '../../../learn/matrix';
import type { Random } from '../../../learn/random';
import { spanCount, spanIndex, type SpanScores } from './chart';
import { WORD_SIZE } from './lexicon';

const STATE = 64;
const HIDDEN = 96;
const DROPOUT = 0.2;

/** The most words in one pass, counting the two edges of each sentence. */
export const MOST_POSITIONS = 304;

/** Values with room for their gradient. */
interface Activations {
  width: number;
  values: Float32Array;
  gradient: Float32Array;
  dropout?: Dropout;
}

export class Network {
  readonly layers: Dense[];
  /** The caller writes the words' vectors here, and reads the tags' scores there. */
  readonly words: Activations;
  readonly tags: Activations;
  private readonly states: Activations[];
  /** The gap after each row's word: the forward state before it and the backward state after it. */
  private readonly gaps: Activations;
  /** What a gap adds to a span that starts at it, and to one that ends at it. */
  private readonly edges: Activations;
  private readonly hidden: Activations;
  private readonly spans: Activations;
  private readonly lstms: Lstm[][];
  private readonly toEdges: Dense;
  private readonly toLabels: Dense;
  private readonly toTags: Dense;
  private steps = 0;
  private batch = 0;

  /** With `random`, the network is new and in training. */
  constructor(
    private readonly labels: number,
    tags: number,
    random?: Random,
  ) {
    const arena = new Arena(32 + Math.ceil(padded(labels) / 2 + tags / 100));
    const activations = (width: number, drops = false, rows = MOST_POSITIONS): Activations => ({
      width,
      values: arena.floats(rows * width),
      gradient: arena.floats(MOST_POSITIONS * width),
      dropout: drops && random ? new Dropout(rows * width, DROPOUT, random) : undefined,
    });
    this.words = activations(WORD_SIZE, true);
    this.states = [activations(2 * STATE, true), activations(2 * STATE, true)];
    [this.gaps, this.edges, this.hidden, this.tags] = [2 * STATE, 2 * HIDDEN, HIDDEN, padded(tags)].map((width) =>
      activations(width),
    );
    this.spans = activations(padded(labels), false, spanCount(MOST_POSITIONS));
    this.lstms = [WORD_SIZE, 2 * STATE].map((inputs) =>
      [false, true].map((reversed) => new Lstm(arena, inputs, STATE, reversed, MOST_POSITIONS)),
    );
    this.toEdges = new Dense(arena, 2 * STATE, 2 * HIDDEN);
    this.toLabels = new Dense(arena, HIDDEN, padded(labels));
    this.toTags = new Dense(arena, 2 * STATE, padded(tags));
    this.layers = [...this.lstms.flat().flatMap(({ layers }) => layers), this.toEdges, this.toLabels, this.toTags];
    if (random) for (const layer of this.layers) layer.randomise(random);
    this.toLabels.bias.fill(-4);
  }

  /** Reads `batch` sentences of one length. Word n of sentence s is row `(n + 1) * batch + s`. */
  read(length: number, batch: number): void {
    const steps = (this.steps = length + 2);
    const rows = steps * (this.batch = batch);
    let input = this.words;
    input.dropout?.forward(input.values, rows * input.width);
    this.states.forEach((output, layer) => {
      for (const lstm of this.lstms[layer]) lstm.forward(input.values, output.values, steps, batch);
      output.dropout?.forward(output.values, rows * output.width);
      input = output;
    });
    for (let at = 0; at < (rows - batch) * 2 * STATE; at++) this.gaps.values[at] = input.values[this.stateOfGap(at)];
    this.toEdges.forward(this.gaps.values, this.edges.values, rows - batch);
    this.toTags.forward(input.values, this.tags.values, rows);
    for (const { gradient, width } of [this.edges, this.tags]) gradient.fill(0, 0, rows * width);
  }

  private stateOfGap(at: number): number {
    return at % (2 * STATE) < STATE ? at : at + this.batch * 2 * STATE;
  }

  private edgeAt(sentence: number, gap: number): number {
    return (gap * this.batch + sentence) * 2 * HIDDEN;
  }

  private writeHidden(row: number, sentence: number, from: number, to: number): void {
    const [edges, hidden] = [this.edges.values, this.hidden.values];
    const start = this.edgeAt(sentence, from);
    const end = this.edgeAt(sentence, to) + HIDDEN;
    for (let n = 0; n < HIDDEN; n++) {
      const sum = edges[start + n] + edges[end + n];
      // A rectifier without a branch, which could not be predicted.
      hidden[row * HIDDEN + n] = 0.5 * (sum + Math.abs(sum));
    }
  }

  /** Valid until the next call. */
  scoreSpans(sentence: number): SpanScores {
    const length = this.steps - 2;
    const { values: scores, width: stride } = this.spans;
    for (let to = 1; to <= length; to++) {
      for (let from = 0; from < to; from++) this.writeHidden(from, sentence, from, to);
      this.toLabels.forward(this.hidden.values, scores.subarray(spanIndex(0, to) * stride), to);
    }
    return { length, labels: this.labels, stride, scores };
  }

  /** Passes back the gradient of some spans' scores, which `write` puts at the offset that it is given. */
  learnSpans<Span extends { from: number; to: number }>(
    sentence: number,
    spans: Span[],
    write: (span: Span, gradient: Float32Array, at: number) => void,
  ): void {
    const { hidden, edges, toLabels } = this;
    for (let first = 0; first < spans.length; first += MOST_POSITIONS) {
      const some = spans.slice(first, first + MOST_POSITIONS);
      some.forEach((span, row) => {
        this.writeHidden(row, sentence, span.from, span.to);
        write(span, this.spans.gradient, row * this.spans.width);
      });
      hidden.gradient.fill(0, 0, some.length * HIDDEN);
      toLabels.addGradient(hidden.values, this.spans.gradient, some.length);
      toLabels.addBackward(this.spans.gradient, hidden.gradient, some.length);
      some.forEach(({ from, to }, row) => {
        const start = this.edgeAt(sentence, from);
        const end = this.edgeAt(sentence, to) + HIDDEN;
        for (let n = 0, at = row * HIDDEN; n < HIDDEN; n++, at++) {
          const error = hidden.gradient[at] * +(hidden.values[at] > 0);
          edges.gradient[start + n] += error;
          edges.gradient[end + n] += error;
        }
      });
    }
  }

  /** Passes the gradients of spans and tags back to `words.gradient`. */
  learnWords(): void {
    const { steps, batch, gaps, edges, tags } = this;
    const rows = steps * batch;
    const all = [this.words, ...this.states];
    const top = all[all.length - 1];
    for (const { gradient, width } of [...all, gaps]) gradient.fill(0, 0, rows * width);
    this.toTags.addGradient(top.values, tags.gradient, rows);
    this.toTags.addBackward(tags.gradient, top.gradient, rows);
    this.toEdges.addGradient(gaps.values, edges.gradient, rows - batch);
    this.toEdges.addBackward(edges.gradient, gaps.gradient, rows - batch);
    for (let at = 0; at < (rows - batch) * 2 * STATE; at++) top.gradient[this.stateOfGap(at)] += gaps.gradient[at];
    for (let layer = all.length - 1; layer >= 0; layer--) {
      const [input, output] = [all[layer - 1], all[layer]];
      output.dropout?.backward(output.gradient, rows * output.width);
      for (const lstm of this.lstms[layer - 1] ?? [])
        lstm.backward(input.values, input.gradient, output.gradient, steps, batch);
    }
  }
}
