import type { Engine } from '../engine/steps'
import { holdsDraft } from '../support/drafts'
import { assertFunction } from '../support/errors'
import { NO_ARGUMENTS, THREW, callSelector, sameValues, tagOf } from '../support/values'
import type { Equal, UnknownFunction, Values } from '../support/values'
import { itemReaderOf } from './item-reader'

/** One call of `get` by a dynamic or join selector. A run's dependencies are a linked list, in order. */
export interface Dependency {
  readonly selector: UnknownFunction
  /** The arguments after the state. The usual single one is in `arg` instead, which is faster. */
  readonly args: Values | undefined
  readonly arg: unknown
  /** What the selector last returned, or `THREW`. */
  value: unknown
  /** What the run itself got: the error that was thrown, or a value that `inputEqual` compares with. */
  original?: unknown
  next?: Dependency | undefined
}

/** A dependency that threw when it was checked again. */
export interface Failure {
  readonly position: number
  /** With `inputEqual`, a new run may make a different read at that position. The error is for this one. */
  readonly onlyFor: Dependency | undefined
  readonly error: unknown
}

const read = ({ selector, args, arg }: Dependency, state: unknown): unknown =>
  args ? callSelector(selector, state, args) : selector(state, arg)

const isSameRead = (a: Dependency, b: Dependency): boolean =>
  a.selector === b.selector && sameValues(a.args ?? [a.arg], b.args ?? [b.arg])

/** One run of a dynamic or join selector's function. It learns its inputs by running, so the result is here too. */
export class Run {
  first: Dependency | undefined = undefined
  result: unknown = undefined
  /** Its key in the history, made when first needed. */
  values: Values | undefined = undefined
  sawDraft = false
  /** How many stores have a subscriber that shows its result. While any does, it does not expire. */
  mounted = 0

  constructor(readonly args: Values) {}

  /**
   * Runs the function. If `check` found a `failure`, `get` rethrows that error, which the function may
   * catch. Repeating the read to get the error would double the work at each level of joins.
   */
  record(state: unknown, failure: Failure | undefined, engine: Engine): this {
    let last: Dependency | undefined
    let count = 0
    let isOpen = true

    const add = (selector: UnknownFunction, args: Values | undefined, arg: unknown): unknown => {
      if (!isOpen) {
        throw new Error(
          'sameref: get was called after its dynamic selector had returned, so the read could not be recorded. Call get while the function runs, not from a callback, a getter or after an await.',
        )
      }
      assertFunction(selector, 'the selector given to get')
      const value = THREW
      const added: Dependency = { selector, args, arg, value, original: value, next: undefined }
      last = last ? (last.next = added) : (this.first = added)
      try {
        if (count++ === failure?.position && isSameRead(failure.onlyFor ?? added, added))
          throw failure.error
        added.original = added.value = read(added, state)
      } catch (error) {
        throw (added.original = error)
      }
      this.sawDraft ||= holdsDraft(added.value)
      return added.value
    }
    const get = function (selector: UnknownFunction, arg: unknown): unknown {
      if (arguments.length === 2) return add(selector, undefined, arg)
      // eslint-disable-next-line prefer-rest-params
      const args = arguments.length < 2 ? NO_ARGUMENTS : [].slice.call(arguments, 1)
      return add(selector, args, undefined)
    }
    const item = (selectCollection: UnknownFunction, id: unknown): unknown =>
      add(itemReaderOf(selectCollection), undefined, id)
    get.item = item

    try {
      this.result = engine.run([get, ...this.args])
      return this
    } finally {
      isOpen = false
      // An inline selector among the dependencies shares its scope with `get`, and would hold these.
      state = failure = undefined
    }
  }
}

/** Whether two errors look the same to a function that catches them. Only their stacks may differ. */
function isSameError(a: unknown, b: unknown): boolean {
  if (tagOf(a) !== 'Error' || tagOf(b) !== 'Error') return Object.is(a, b)
  const [first, second] = [a, b] as [Record<PropertyKey, unknown>, Record<PropertyKey, unknown>]
  const keys = Reflect.ownKeys(second)
  // A class can have getters for private fields. Its `constructor` is among the keys too.
  for (let part: object | null = first; part; part = Reflect.getPrototypeOf(part))
    keys.push(...Reflect.ownKeys(part))
  return keys.every((key) => key === 'stack' || Object.is(first[key], second[key]))
}

/**
 * Whether a run's dependencies are unchanged on this state. It stops at the first change, since the
 * reads after that may no longer make sense.
 */
export function check({ first }: Run, state: unknown, equal?: Equal): boolean | Failure {
  for (let next = first, position = 0; next; next = next.next, position++) {
    let value: unknown
    try {
      value = read(next, state)
    } catch (error) {
      if (next.value === THREW && isSameError(next.original, error)) continue
      return { position, onlyFor: equal && next, error }
    }
    if (Object.is(value, next.value)) continue
    if (next.value === THREW || !equal || holdsDraft(value) || !equal(next.original, value))
      return false
    next.value = value
  }
  return true
}
