import { validateOptions } from '../checks/options'
import type { Read } from '../checks/observers'
import { DEV } from '../support/env'
import { assertFunction } from '../support/errors'
import {
  callSelector,
  isDraft,
  sameValues,
  type Equal,
  type UnknownFunction,
  type Values,
} from '../support/values'
import { withTypes } from '../support/with-types'
import { memoize, type UnknownOptions } from './memoize'
import type { Inputs, ReadInputs, Run } from './read-inputs'
import type { MemoizedSelector, SelectorOptions } from './types'

/** Reads a selector on the current state, and records the read. */
export type Get<State = unknown> = <Result, Args extends unknown[]>(
  selector: unknown extends State
    ? (state: never, ...args: Args) => Result
    : (state: State, ...args: Args) => Result,
  ...args: Args
) => Result

export interface CreateDynamicSelector<State = unknown> {
  <Result, Args extends unknown[], Root extends State = State>(
    compute: (get: Get<Root>, ...args: Args) => Result,
    options?: SelectorOptions<NoInfer<Root>, NoInfer<Result>, NoInfer<Args>>,
  ): MemoizedSelector<Root, Result, Args>

  withTypes<RootState extends State>(): CreateDynamicSelector<RootState>
}

/** The history takes one step for each read. A longer run would cost more there than it saves. */
const MAX_READS_IN_HISTORY = 64

/** One object for each number of arguments. In the history, it tells the arguments from the reads. */
const ARITIES: object[] = []

/** Rechecking is bound by memory: a chain with the usual single argument inline is twice as fast as arrays. */
interface RecordedRead extends Read {
  onlyArg: unknown
  /** The latest value that `inputEqual` accepted, so that it is not compared again. */
  accepted: unknown
  next: RecordedRead | undefined
}

type Recording = Inputs & { first: RecordedRead | undefined; args: Values }

function record(state: unknown, args: Values, run: Run): Recording {
  const reads: RecordedRead[] = []
  let running = true

  function get(selector: UnknownFunction, ...args: unknown[]): unknown {
    if (!running) {
      throw new Error(
        'sameref: get was called after its dynamic selector had returned, so the read could not be recorded. Call get while the function runs, not from a callback, a getter or after an await.',
      )
    }
    assertFunction(selector, 'the selector given to get')
    // If the selector throws and compute catches that, this value stays, and matches no later one.
    const unmatched = {}
    const read: RecordedRead = {
      selector,
      onlyArg: args.length === 1 ? args[0] : undefined,
      accepted: unmatched,
      next: undefined,
      args,
      value: unmatched,
    }
    if (reads.length > 0) reads[reads.length - 1]!.next = read
    reads.push(read)
    return (read.accepted = read.value = callSelector(selector, state, args))
  }

  try {
    const result = run([get, ...args])
    const values = reads.map((read) => read.value)
    // Later reads tend to be shared by many keys, as an author is by posts, so they branch first.
    const inputs =
      reads.length > MAX_READS_IN_HISTORY
        ? [{}, ...values.filter(isDraft)]
        : [(ARITIES[args.length] ??= {}), ...values.reverse(), ...args]
    return Object.assign(inputs, { first: reads[0], args, reads, result })
  } finally {
    running = false
  }
}

/** Stops at the first change, since the reads after it may no longer make sense. */
function stillHolds({ first }: Recording, state: unknown, equal: Equal | undefined): boolean {
  for (let read = first; read; read = read.next) {
    const { selector, onlyArg } = read
    let value: unknown
    try {
      value =
        onlyArg === undefined ? callSelector(selector, state, read.args) : selector(state, onlyArg)
    } catch {
      // The compute function meets the error again, and may handle it.
      return false
    }
    if (!Object.is(value, read.accepted)) {
      if (isDraft(value) || !equal?.(read.value, value)) return false
      read.accepted = value
    }
  }
  return true
}

/** Makes a selector whose inputs are whatever it read through `get` the last time it ran. */
export const createDynamicSelector: CreateDynamicSelector = /* @__PURE__ */ withTypes(
  function createDynamicSelector(compute: UnknownFunction, given?: UnknownOptions) {
    if (DEV && process.env.NODE_ENV !== 'production') validateOptions(given)
    const { inputEqual, ...options } = { ...given }
    if (DEV && process.env.NODE_ENV !== 'production' && inputEqual) {
      options.devModeChecks = { inputStabilityCheck: 'never', ...options.devModeChecks }
    }
    const readInputs: ReadInputs = (state, args, entry, _, run) => {
      const last = entry?.inputs as Recording | undefined
      // An entry without `args` has one call to itself.
      const sameCall = last && (!entry?.args || sameValues(last.args, args))
      return sameCall && stillHolds(last, state, inputEqual) ? last : record(state, args, run)
    }
    return memoize([], compute, options, readInputs)
  },
)
