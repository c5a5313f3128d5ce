import type { Entry } from '../cache/entry'
import type { History } from '../cache/history'
import { NONE, hold, isObject, sameValues, type Held, type Values } from '../support/values'
import type { SelectorOptions } from './options'

/** A result, and with `inputEqual` the input values that it was computed from. */
export type Outcome = Pick<Entry, 'result' | 'basis'>

export interface Comparer {
  /** Chooses a key's result for new input values. `plainResult` returns what compute makes of them. */
  choose(key: Values, entry: Entry | undefined, values: Values, plainResult: () => unknown): Outcome
  /** Called when a generation begins. */
  age(): void
}

/** How many results `inputEqual` searches for a call with a new object among its arguments. */
const SEARCHED_OUTCOMES = 64

const OWN = {}

/**
 * Where the history has what a key itself made of some input values. An entry under an object can be
 * dropped while its result is held, so such a key stands for itself.
 */
export const ownValues = (values: Values, key: Values, entry: Entry | undefined): Values =>
  key.some(isObject) ? [...values, OWN, ...key] : [...values, OWN, entry]

/** Applies `inputEqual`, `resultEqual` and `reconcile`, with which a result depends on a key's past. */
export const createComparer = (history: History, options: SelectorOptions): Comparer => {
  const { inputEqual, resultEqual, reconcile } = options
  let searched: Held<Outcome>[] = []
  /** Keeps each of those alive for as long as its result is, or for a primitive, its basis. */
  const anchors = new WeakMap<object, Outcome>()
  let last: [question: Values, outcome: Outcome] | undefined

  const choose: Comparer['choose'] = (key, entry, values, plainResult) => {
    // An input of a keyed selector is called under each of its keys, and all of them ask the same.
    const previous = entry ? entry.result : NONE
    const question = [...values, previous]
    if (last && sameValues(question, last[0])) return last[1]

    // A new object is a new key each time, so its past has to be found by the inputs.
    const isNewObject = !entry && inputEqual && key.some(isObject)
    const fits = (known: Outcome | undefined): boolean =>
      !!known?.basis && sameValues(known.basis, values, inputEqual)
    let outcome: Outcome | undefined
    if (entry && fits(entry)) outcome = { result: entry.result, basis: entry.basis }
    else if (isNewObject) outcome = searched.find((held) => fits(held.deref()))?.deref()
    if (!outcome) {
      // What the key made of the same inputs before returns as it was, unless `previous` will do.
      const earlier = history.recall(ownValues(values, key, entry))
      let result = earlier === NONE ? plainResult() : earlier
      if (previous !== NONE && resultEqual?.(previous, result)) result = previous
      else if (previous !== NONE && reconcile) {
        const reconciled = reconcile(previous, result)
        if (earlier === NONE || reconciled === previous) result = reconciled
      }
      outcome = { result, basis: inputEqual && values }
      if (isNewObject) {
        searched = [hold(outcome), ...searched.slice(0, SEARCHED_OUTCOMES)]
        anchors.set(isObject(result) ? result : values, outcome)
      }
    }
    last = [question, outcome]
    return outcome
  }
  return { choose, age: () => void (last = undefined) }
}
