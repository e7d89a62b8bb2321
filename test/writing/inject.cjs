// Makes the nth system call of a write go wrong. As a preload, FAULT names the fault and STEP the call.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const fs = require('node:fs');

const STEPS = 'open write fchown fchmod fsync close read link copyFile ftruncate rename rm'.split(' ');
const failure = (code) => Object.assign(new Error(code), { code, syscall: 'injected' });

/** Calls are counted from the first that names a temporary file. `stop` returns their names. */
function inject(fault, step) {
  const originals = STEPS.map((name) => fs[`${name}Sync`]);
  const calls = [];
  let isFull = false;
  STEPS.forEach((name, n) => {
    fs[`${name}Sync`] = (...args) => {
      if (calls.length === 0 && !/\.partial$/.test(args[0])) return originals[n](...args);
      const isHit = calls.push(name) === step + 1;
      if (isHit && fault.startsWith('SIG')) process.kill(process.pid, fault);
      if (isHit && fault === 'error') throw failure('EIO');
      if (name !== 'write' || !(isHit || isFull)) return originals[n](...args);
      const [handle, bytes, offset, length, position] = args;
      if (isFull) throw failure('ENOSPC');
      isFull = fault === 'full';
      if (fault === 'garbled') return originals[n](handle, Buffer.alloc(length, '?'), 0, length, position);
      return originals[n](handle, bytes, offset, Math.ceil(length / 2), position);
    };
  });
  return () => {
    STEPS.forEach((name, n) => (fs[`${name}Sync`] = originals[n]));
    return calls;
  };
}

if (process.env.FAULT) inject(process.env.FAULT, Number(process.env.STEP));
module.exports = { inject };
