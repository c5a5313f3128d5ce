import { callSelector, type Values } from '../support/values'
import { withTypes } from '../support/with-types'
import { createIncrementalSelector, type IncrementalArguments, type Operation } from './incremental'
import type { CreateFilterSelector } from './incremental-types'
import { reuseList } from './lists'

/** Each item's verdict. A hole gets none. */
const UNDECIDED = 0
const DROPPED = 1
const KEPT = 2

const filtering: Operation<Values, Uint8Array> = {
  kind: 'filter',
  role: 'the predicate',
  apply(predicate, { items, params, matches, added, notes, earlier }) {
    const verdicts = new Uint8Array(items.length)
    for (const [from, to, length] of matches) verdicts.set(notes!.subarray(from, from + length), to)
    // Making room once is faster than letting the array grow.
    const kept = new Array<unknown>((notes ? earlier[0]!.length : 0) + added.length)
    let count = 0
    for (let index = 0; index < items.length; index++) {
      if (verdicts[index] === DROPPED) continue
      const item = items[index]
      if (item === undefined && !(index in items)) continue
      if (verdicts[index] === UNDECIDED)
        verdicts[index] = callSelector(predicate, item, params) ? KEPT : DROPPED
      if (verdicts[index] === KEPT) kept[count++] = item
    }
    kept.length = count
    return [reuseList(earlier, kept), verdicts]
  },
}

/** Makes a selector of the items that pass a test. After an edit, it tests only the changed ones. */
export const createFilterSelector: CreateFilterSelector = /* @__PURE__ */ withTypes(
  (...args: IncrementalArguments) => createIncrementalSelector(filtering, args),
)
