/** Work as the meter counts it, which unlike time is the same on every machine. */
export function stepsOf({ store }, work) {
  const [before, watching] = [store.ticks, { onProgress() {} }];
  store.startRun(watching);
  work(watching);
  return store.ticks - before;
}
