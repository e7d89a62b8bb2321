// New content in a temporary file beside its target, which it replaces only once it is whole.
import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { onExit } from './exit';
import { realPathOf } from './folders';

const CHUNK_BYTES = 2 ** 20;
const TEMPORARY = /^\.twintree-(\d+)-[\da-f]{8}\.partial$/;

/** `write` may take fewer bytes than it is given, as it does just before a disk is full. */
export function writeAll(handle: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    const count = fs.writeSync(
      handle,
      bytes,
      done,
      bytes.length - done,
      position === undefined ? null : position + done,
    );
    if (count === 0) throw Object.assign(new Error('Nothing was written.'), { code: 'ENOSPC' });
    done += count;
  }
}

function withHandle<T>(file: string, flags: string, use: (handle: number) => T): T {
  const handle = fs.openSync(file, flags);
  try {
    return use(handle);
  } finally {
    fs.closeSync(handle);
  }
}

function eachChunk(file: string, visit: (bytes: Uint8Array, position: number) => void): void {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  withHandle(file, 'r', (handle) => {
    for (let position = 0, count; (count = fs.readSync(handle, chunk, 0, chunk.length, position)); position += count)
      visit(chunk.subarray(0, count), position);
  });
}

function digestOf(file: string): string {
  const hash = createHash('sha256');
  eachChunk(file, (bytes) => hash.update(bytes));
  return hash.digest('hex');
}

function verify(file: string, digest: string): void {
  if (digestOf(file) !== digest) throw Object.assign(new Error('Other bytes were stored.'), { code: 'EIO' });
}

/** Writes into the file itself, which its other hard links then show too. */
function overwrite(target: string, source: string): void {
  withHandle(target, 'r+', (handle) => {
    eachChunk(source, (bytes, position) => writeAll(handle, bytes, position));
    fs.ftruncateSync(handle, fs.statSync(source).size);
    fs.fsyncSync(handle);
  });
  verify(target, digestOf(source));
}

/** For what only some file systems or users can do, and no content depends on. */
function attempt(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** A process that is killed outright cannot remove its own. */
function removeAbandoned(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const pid = TEMPORARY.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) fs.rmSync(path.join(folder, name));
  }
}

export class StagedFile {
  private readonly target: string;
  private readonly old?: fs.Stats;
  private readonly temporary: string;
  private readonly backup: string;
  private readonly hash = createHash('sha256');
  private readonly stopWatching: () => void;
  private handle?: number;
  private size = 0;
  private hasBackup = false;
  private hasTouched = false;

  constructor(file: string) {
    this.target = realPathOf(file);
    this.old = fs.statSync(this.target, { throwIfNoEntry: false });
    // Renaming would get past a file's protection.
    if (this.old) fs.accessSync(this.target, fs.constants.W_OK);
    const [folder, id] = [path.dirname(this.target), randomBytes(4).toString('hex')];
    this.temporary = path.join(folder, `.twintree-${process.pid}-${id}.partial`);
    this.backup = `${this.target}.${id}.before`;
    attempt(() => removeAbandoned(folder));
    this.stopWatching = onExit(() => this.removeTemporaries());
  }

  private open(): number {
    return (this.handle ??= fs.openSync(this.temporary, 'wx', this.old ? 0o600 : 0o666));
  }

  append(bytes: Uint8Array): void {
    writeAll(this.open(), bytes, this.size);
    this.hash.update(bytes);
    this.size += bytes.length;
  }

  /** Gives it the old file's owner and mode, waits for the disk, and reads every byte back. */
  seal(): void {
    const [handle, { old }] = [this.open(), this];
    if (old) {
      if (!attempt(() => fs.fchownSync(handle, old.uid, old.gid))) attempt(() => fs.fchownSync(handle, -1, old.gid));
      attempt(() => fs.fchmodSync(handle, old.mode & 0o7777));
    }
    fs.fsyncSync(handle);
    this.handle = undefined;
    fs.closeSync(handle);
    verify(this.temporary, this.hash.digest('hex'));
  }

  private get isShared(): boolean {
    return this.old !== undefined && this.old.nlink > 1;
  }

  /** Keeps the old content for `restore`. A single rename needs no way back. */
  backUp(isAlone: boolean): void {
    if (!this.old || (isAlone && !this.isShared)) return;
    this.hasBackup = true;
    if (this.isShared || !attempt(() => fs.linkSync(this.target, this.backup)))
      fs.copyFileSync(this.target, this.backup, fs.constants.COPYFILE_EXCL);
  }

  commit(): void {
    this.hasTouched = this.isShared;
    if (this.isShared) overwrite(this.target, this.temporary);
    else fs.renameSync(this.temporary, this.target);
    this.hasTouched = true;
    attempt(() => withHandle(path.dirname(this.target), 'r', fs.fsyncSync));
  }

  /** Undoes `commit`. If that fails too, the old content stays in a file whose name is returned. */
  restore(): string | undefined {
    const isRestored = attempt(() => {
      if (!this.hasTouched) return;
      if (!this.old) fs.rmSync(this.target);
      else if (this.isShared) overwrite(this.target, this.backup);
      else fs.renameSync(this.backup, this.target);
    });
    if (isRestored || !this.old) return undefined;
    this.hasBackup = false;
    return this.backup;
  }

  private removeTemporaries(): void {
    const { handle } = this;
    this.handle = undefined;
    if (handle !== undefined) attempt(() => fs.closeSync(handle));
    attempt(() => fs.rmSync(this.temporary, { force: true }));
    if (this.hasBackup) attempt(() => fs.rmSync(this.backup, { force: true }));
  }

  discard(): void {
    this.removeTemporaries();
    this.stopWatching();
  }
}
