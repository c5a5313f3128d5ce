import type { Entry } from '../cache/cache'
import type { History } from '../cache/history'
import { RECENT_OUTCOMES } from '../cache/limits'
import { NONE, hold, isObject, sameValues, type Held, type Values } from '../support/values'
import type { SelectorOptions } from './options'
import { settle } from './settle'

/** A result, and with `inputEqual` the input values that it was computed from. */
export type Outcome = Pick<Entry, 'result' | 'basis'>

/** Chooses a key's result for new input values. `plainResult` gives what compute makes of them. */
export type Comparer = (
  key: Values,
  entry: Entry | undefined,
  values: Values,
  plainResult: () => unknown,
) => Outcome

const OWN = {}

/**
 * Where the history has what a key itself made of some input values. An entry under an object can be
 * dropped while its result is held, so such a key stands for itself.
 */
export const ownValues = (values: Values, key: Values, entry: Entry | undefined): Values =>
  key.some(isObject) ? [...values, OWN, ...key] : [...values, OWN, entry]

/** Applies `inputEqual`, `resultEqual` and `reconcile`, with which a result depends on a key's past. */
export const createComparer = (history: History, options: SelectorOptions): Comparer | undefined =>
  (options.inputEqual ?? options.resultEqual ?? options.reconcile) && comparing(history, options)

const comparing = (history: History, options: SelectorOptions): Comparer => {
  const { inputEqual } = options
  // An outcome lasts as long as an entry has its basis, so these age with the keys that use them.
  let recent: Held<Values>[] = []
  const byBasis = new WeakMap<Values, Outcome>()
  let lastQuestion: Values = []
  let lastOutcome: Outcome

  return (key, entry, values, plainResult) => {
    // An input of a keyed selector is called under each of its keys, and all of them ask the same.
    const previous = entry ? entry.result : NONE
    const question = [...values, previous]
    if (sameValues(question, lastQuestion)) return lastOutcome

    // A new object is a new key each time, so its past has to be found by the inputs.
    const isNewObject = !entry && inputEqual && key.some(isObject)
    const fits = (basis: Values | undefined): boolean =>
      !!basis && sameValues(basis, values, inputEqual)
    let outcome: Outcome | undefined
    if (entry && fits(entry.basis)) outcome = { result: entry.result, basis: entry.basis }
    else if (isNewObject)
      outcome = byBasis.get(recent.find((held) => fits(held.deref()))?.deref() ?? [])
    if (!outcome) {
      const earlier = history.recall(ownValues(values, key, entry))
      const result = settle(previous, earlier, plainResult, options)
      outcome = { result, basis: inputEqual && values }
      if (isNewObject) {
        recent = [hold(values), ...recent.slice(0, RECENT_OUTCOMES)]
        byBasis.set(values, outcome)
      }
    }
    lastQuestion = question
    lastOutcome = outcome
    return outcome
  }
}
