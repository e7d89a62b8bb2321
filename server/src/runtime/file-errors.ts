const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  EISDIR: 'it is a folder, not a file',
  ELOOP: 'its symbolic links go in a circle',
  ENAMETOOLONG: 'its name is too long',
  EBUSY: 'another program holds it',
  EEXIST: 'another program holds it',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the disk takes no file of this size',
  EIO: 'the disk reports an error',
};

/** Why the system could not use a file, in the user's words. Undefined for any other exception. */
export function causeOf(error: unknown): string | undefined {
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? (syscall && `the system reports ${code}`);
}
