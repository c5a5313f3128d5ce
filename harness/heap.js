export const nextTask = () => new Promise((resolve) => setImmediate(resolve))

/** The heap that is left after collection. It needs `node --expose-gc`. */
export async function heapSize() {
  for (let round = 0; round < 3; round++) {
    await nextTask()
    globalThis.gc()
  }
  return process.memoryUsage().heapUsed
}
