import { callSelector, type Values } from '../support/values'
import { withTypes } from '../support/with-types'
import {
  createIncrementalSelector,
  keepIfSame,
  type IncrementalArguments,
  type Operation,
} from './incremental'
import type { CreateFilterSelector } from './incremental-types'
import { NEW } from './match'

/** Each item's verdict. A hole has none. */
const UNDECIDED = 0
const DROPPED = 1
const KEPT = 2

const filtering: Operation<Values, Uint8Array> = {
  kind: 'filter',
  role: 'the predicate',
  apply(predicate, { items, params, matches, notes, previous }) {
    const verdicts = new Uint8Array(items.length)
    const kept: unknown[] = []
    for (let index = 0; index < items.length; index++) {
      const item = items[index]
      if (item === undefined && !(index in items)) continue
      const from = matches[index]!
      let verdict = from === NEW ? UNDECIDED : notes![from]!
      if (verdict === UNDECIDED) verdict = callSelector(predicate, item, params) ? KEPT : DROPPED
      verdicts[index] = verdict
      if (verdict === KEPT) kept.push(item)
    }
    return [keepIfSame(previous, kept), verdicts]
  },
}

/** Makes a selector of the items that pass a test. After an edit, it tests only the changed ones. */
export const createFilterSelector: CreateFilterSelector = /* @__PURE__ */ withTypes(
  (...args: IncrementalArguments) => createIncrementalSelector(filtering, args),
)
