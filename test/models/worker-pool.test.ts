import { expect, test } from 'vitest';
import { Refusal } from '../../server/src/corpus/refusal';
import { runJob, WorkerPool } from '../../server/src/runtime/jobs';
import { parsed } from '../support';

const requestFor = (tag, copies = 1) => ({ sentences: Array(copies).fill(parsed(`cats/${tag} nap/VERB`)) });

test('a pool gives outputs in the order of the inputs, and serves again', async () => {
  const pool = new WorkerPool<object, { tags: string[] }>('tagger-adaptation', 2);
  const counts = [];
  try {
    // The first takes longest.
    const inputs = [requestFor('A', 2000), requestFor('B'), requestFor('C')];
    const outputs = [
      ...(await pool.map(inputs, {}, (count) => counts.push(count))),
      ...(await pool.map([requestFor('D')])),
    ];
    expect(outputs.map(({ tags }) => tags.find((tag) => tag !== 'VERB'))).toEqual(['A', 'B', 'C', 'D']);
    expect(counts).toEqual([1, 2, 3]);
  } finally {
    pool.close();
  }
});

test("a refusal stays one, a bug does not become one, and a cancelled job rejects with the signal's reason", async () => {
  const refused = runJob('training', { kind: 'reranker', files: {}, settings: {} });
  await expect(refused).rejects.toBeInstanceOf(Refusal);
  await expect(runJob('tagger-adaptation', {})).rejects.toBeInstanceOf(TypeError);
  await expect(runJob('missing', {})).rejects.toThrow('missing.worker.js');
  const stop = new AbortController();
  const options = { signal: stop.signal, progress: () => stop.abort(new Error('enough')) };
  await expect(runJob('tagger-adaptation', requestFor('A', 2000), options)).rejects.toThrow('enough');
});
