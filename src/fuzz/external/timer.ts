/** Calls `ring` after so many seconds, unless the returned function is called first. */
export function timer(seconds: number, ring: () => void): () => void {
  // A longer delay would overflow, and fire at once.
  const handle = setTimeout(ring, Math.min(1000 * seconds, 2 ** 31 - 1));
  return () => clearTimeout(handle);
}
