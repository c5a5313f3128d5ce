import { NONE, hold, isObject, sameValues } from '../support/values'
import type { Held, UnknownFunction, Values } from '../support/values'
import { currentCall, isObserved } from './calls'
import { Monitor } from './monitor'

/** reselect runs its own checks on these selectors. */
const OPTIONS = {
  devModeChecks: {
    inputStabilityCheck: 'never',
    identityFunctionCheck: 'never',
    argumentStabilityCheck: 'never',
    mutationCheck: 'never',
  },
} as const

/** The monitor of a selector that reselect runs, on a memoizer that the app chose. */
class CustomMonitor extends Monitor {
  /** The arguments of the call that is under way. */
  private args: Values = []
  /** The last computation is known for as long as something else holds its result. */
  private lastResult: Held<object> | undefined = undefined
  private readonly basis = new WeakMap<object, { args: Values; values: Values }>()

  cacheSize = (): number => Number(!!this.lastResult?.deref())
  cachedFor = (): [Values, undefined] => [[], undefined]

  protected override observe(select: UnknownFunction, args: Values): unknown {
    this.args = [...args].slice(1)
    try {
      return super.observe(select, args)
    } finally {
      this.args = []
    }
  }

  compute(compute: UnknownFunction, values: Values): unknown {
    const [call, { args }] = [currentCall(), this]
    // reselect's check for an identity function calls it once more, with a made-up value.
    if (!isObserved() || call?.owner !== this || call.computations > 0) return compute(...values)
    const result = this.run(compute, values)
    const last = this.lastResult?.deref()
    const before = last && this.basis.get(last)
    const isSameKey = !!before && sameValues(before.args, args)
    this.computed({
      state: call.state,
      args,
      values,
      reads: () => this.inputs.map((selector, index) => ({ selector, args, value: values[index] })),
      result,
      previousValues: isSameKey ? before.values : [],
      previousResult: isSameKey ? last : NONE,
      isFirst: this.isFirst,
      rebuiltArgument: false,
    })
    if (last) this.basis.delete(last)
    this.lastResult = isObject(result) ? hold(result) : undefined
    if (isObject(result)) this.basis.set(result, { args, values })
    return result
  }
}

/** Has reselect create a selector, and returns one with the same fields whose calls can be observed. */
export function monitorCustom(
  create: (...args: unknown[]) => UnknownFunction,
  args: unknown[],
  importer: string,
): UnknownFunction {
  const position = args.map((arg) => typeof arg).lastIndexOf('function')
  const compute = args[position] as UnknownFunction | undefined
  if (!compute) return create(...args)
  const inputs = args.slice(0, position).flat() as UnknownFunction[]
  const monitor = new CustomMonitor('custom', compute, inputs, OPTIONS)
  const monitored = (...values: unknown[]): unknown => monitor.compute(compute, values)
  const theirs = create(...args.map((arg, index) => (index === position ? monitored : arg)))
  if (importer) monitor.definition.package = importer
  const fields = Object.getOwnPropertyDescriptors(Object.assign(theirs, { resultFunc: compute }))
  return Object.defineProperties(monitor.wrapCall(theirs), fields)
}
