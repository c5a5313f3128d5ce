/** One value for the whole program, even when the ESM and CommonJS copies of sameref both load. */
export const sharedValue = <Value>(name: string, create: () => Value): Value => {
  return ((globalThis as Record<symbol, Value>)[Symbol.for(`sameref.${name}`)] ??= create())
}
