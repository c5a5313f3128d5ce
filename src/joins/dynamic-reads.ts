import { History } from '../cache/history'
import type { Read } from '../checks/events'
import type { Runner, Steps } from '../engine/steps'
import { holdsDraft } from '../support/drafts'
import { assertFunction } from '../support/errors'
import {
  NONE,
  THREW,
  callSelector,
  isObject,
  sameValues,
  type Equal,
  type UnknownFunction,
  type Values,
} from '../support/values'

/** The history and the loop take a step for each read. A longer run would cost more there than it saves. */
export const MAX_READS = 64

/** One object for each number of arguments. In the history, it tells the arguments from the reads. */
const ARITIES: object[] = []

/** Rechecking is bound by memory: a chain with the usual single argument inline is twice as fast as arrays. */
export interface RunRead extends Read {
  onlyArg: unknown
  /** The latest value that `inputEqual` accepted, so that it is not compared again. */
  accepted: unknown
  next: RunRead | undefined
}

/** One run of a dynamic selector's function. It learns its inputs by running, so the result is here too. */
export interface Run {
  first: RunRead | undefined
  args: Values
  reads: readonly RunRead[]
  values: Values
  result: unknown
}

export type UnknownGet = (selector: UnknownFunction, ...args: unknown[]) => unknown

/** Adds `get.item`. */
type Equip = (get: UnknownGet) => UnknownGet

function valuesFor(reads: readonly RunRead[], args: Values): Values {
  // A long run, and one that caught an error, is like no other: which error it was is not known.
  if (reads.length > MAX_READS || reads.some((read) => read.value === THREW)) return [reads]
  const values = reads.map((read) => read.value)
  // Later reads tend to be shared by many keys, as an author is by posts, so they branch first.
  return [(ARITIES[args.length] ??= {}), ...values.reverse(), ...args]
}

/** A read that threw when it was checked again. */
interface Failure {
  read: RunRead
  error: unknown
}

/** Runs the function. `failureOf` gives the failure that a read would only meet again, if there is one. */
function record(
  state: unknown,
  args: Values,
  runner: Runner,
  equip: Equip,
  failureOf?: (read: RunRead, index: number) => Failure | undefined,
): Run {
  const reads: RunRead[] = []
  let running = true

  const get: UnknownGet = (selector, ...args) => {
    if (!running) {
      throw new Error(
        'sameref: get was called after its dynamic selector had returned, so the read could not be recorded. Call get while the function runs, not from a callback, a getter or after an await.',
      )
    }
    assertFunction(selector, 'the selector given to get')
    const read: RunRead = {
      selector,
      onlyArg: args.length === 1 ? args[0] : undefined,
      accepted: THREW,
      next: undefined,
      args,
      value: THREW,
    }
    if (reads.length > 0) reads[reads.length - 1]!.next = read
    const failure = failureOf?.(read, reads.length)
    reads.push(read)
    if (failure) throw failure.error
    read.accepted = read.value = callSelector(selector, state, args)
    return read.value
  }

  try {
    const result = runner.run([equip(get), ...args])
    return { first: reads[0], args, reads, values: valuesFor(reads, args), result }
  } finally {
    running = false
    // An inline selector among the reads shares its scope with `get`, and would hold these.
    state = failureOf = undefined
  }
}

/** Stops at the first change, since the reads after it may no longer make sense. */
export function check(
  first: RunRead | undefined,
  state: unknown,
  equal?: Equal,
): 'stands' | 'changed' | Failure {
  for (let read = first; read; read = read.next) {
    const { selector, onlyArg } = read
    let value: unknown
    try {
      value =
        onlyArg === undefined ? callSelector(selector, state, read.args) : selector(state, onlyArg)
    } catch (error) {
      return { read, error }
    }
    if (!Object.is(value, read.accepted)) {
      if (read.value === THREW || holdsDraft(value) || !equal?.(read.value, value)) return 'changed'
      read.accepted = value
    }
  }
  return 'stands'
}

/** Many keys tend to have read one object and to meet the same new one. They share one comparison. */
function oncePerPair(equal: Equal): Equal {
  const answers = new History()
  return (a, b) => {
    if (!isObject(a) || !isObject(b)) return equal(a, b)
    const known = answers.recall([a, b])
    if (known !== NONE) return known as boolean
    const answer = equal(a, b)
    answers.remember([a, b], answer)
    return answer
  }
}

interface ReadOptions {
  inputEqual?: Equal
  /** With the `key` option, calls with different arguments can share a run. */
  sharesKeys?: boolean
  /** A run that may still stand where the key's last one does not. */
  otherRunFor?(state: unknown, args: Values): Run | undefined
}

/** The steps of a selector whose inputs are whatever it read the last time that it ran. */
export class DynamicReads implements Steps<Run> {
  /** What each mounted row read last. Its entry lets go of that when it is not called for a while. */
  readonly mounted = new Map<unknown, Run>()
  private readonly inputEqual: Equal | undefined

  constructor(
    private readonly equip: Equip,
    private readonly options: ReadOptions,
  ) {
    this.inputEqual = options.inputEqual && oncePerPair(options.inputEqual)
  }

  readInputs(state: unknown, args: Values, given: Run | undefined, runner: Runner): Run {
    const { inputEqual, equip, options } = this
    const last = given ?? this.mounted.get(args[0])
    const isSameCall = last && ((given && !options.sharesKeys) || sameValues(last.args, args))
    const found = isSameCall ? check(last.first, state, inputEqual) : 'changed'
    if (found === 'stands') return last!
    if (found === 'changed')
      return this.otherRun(state, args, last) ?? record(state, args, runner, equip)
    // The function meets the error and may handle it. Reading again to get it would double the work
    // at each level of joins. After reads that are only equal, it may come to another read, though.
    return record(state, args, runner, equip, ({ selector, args }, index) => {
      const isSameRead = selector === found.read.selector && sameValues(args, found.read.args)
      return last!.reads[index] === found.read && (isSameRead || !inputEqual) ? found : undefined
    })
  }

  private otherRun(state: unknown, args: Values, last: Run | undefined): Run | undefined {
    const run = this.options.otherRunFor?.(state, args)
    const fits = run && run !== last && sameValues(run.args, args)
    return fits && check(run.first, state) === 'stands' ? run : undefined
  }

  valuesIn(run: Run): Values {
    return run.values
  }

  holdsDraft(run: Run): boolean {
    return run.reads.some((read) => holdsDraft(read.value))
  }

  forget(args?: Values): void {
    if (args) this.mounted.delete(args[0])
    else this.mounted.clear()
  }

  compute(run: Run): unknown {
    return run.result
  }

  readsOf(run: Run): readonly Read[] {
    return run.reads
  }
}
