/** Adds `withTypes`, which only changes types, and gives the function its public signature. */
export function withTypes<Typed>(target: (...args: never[]) => unknown): Typed {
  return Object.assign(target, { withTypes: () => target }) as Typed
}
