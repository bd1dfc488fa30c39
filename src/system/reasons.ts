const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "a file stands where a folder should be",
  EEXIST: "a file stands where a folder should be",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ELOOP: "its symbolic links go in a circle",
  ENAMETOOLONG: "the name is too long",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
  ENXIO: "it is not a regular file",
  E2BIG: "the arguments are too long",
  ECONNREFUSED: "the connection was refused",
  ECONNRESET: "the connection was cut",
  ENOTFOUND: "there is no such host",
  UND_ERR_SOCKET: "the connection was cut",
  UND_ERR_CONNECT_TIMEOUT: "the host did not answer",
  UND_ERR_HEADERS_TIMEOUT: "the host did not answer",
  UND_ERR_BODY_TIMEOUT: "the host stopped sending",
  UND_ERR_INVALID_ARG: "a header or the method is not valid",
  ERR_INVALID_ARG_VALUE: "a name is empty or holds a NUL character",
};

export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === "string" ? code : undefined;
}

/**
 * Why the system refused, in plain words. Node's own messages quote arguments and headers, which may be
 * secrets, so only the code is used. An error that has none is not the system's, and is thrown on.
 */
export function reasonOf(error: unknown): string {
  const code = codeOf(error);
  if (code === undefined) throw error;
  return REASONS[code] ?? code;
}

export function tooLarge(maxBytes: number): string {
  const mebibytes = maxBytes / 2 ** 20;
  return `it is larger than ${Number.isInteger(mebibytes) ? `${mebibytes} MiB` : `${maxBytes} bytes`}`;
}
