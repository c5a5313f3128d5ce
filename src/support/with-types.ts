/** Adds `withTypes`, which only changes types, and gives the function its public signature. */
export const withTypes = <Typed>(target: (...args: never[]) => unknown): Typed =>
  Object.assign(target, { withTypes: () => target }) as Typed
