/** The start of a function whose parameters are names or patterns, with no default and no rest. */
const PLAIN_PARAMETERS = /^[\w$\s]*(\([\w$\s,:{}[\]]*\)|=>)/

/** A function can read more than it declares, and a bound or compiled one does not show its source. */
const HIDDEN_PARAMETERS = /\barguments\b|\[(native code|bytecode)]/

/** How many arguments a function can see. Its `length` leaves some out, so in doubt this is `Infinity`. */
export function parameterCountOf(fn: unknown): number {
  if (typeof fn !== 'function') return Infinity
  const source = Function.prototype.toString.call(fn)
  return PLAIN_PARAMETERS.test(source) && !HIDDEN_PARAMETERS.test(source) ? fn.length : Infinity
}
