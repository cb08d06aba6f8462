/** `node --watch` follows only the files that its child reports, and a module of types alone is never loaded. */
export function tellWatcher(paths: readonly string[]): void {
  if (process.env.WATCH_REPORT_DEPENDENCIES) process.send?.({ 'watch:require': paths });
}
