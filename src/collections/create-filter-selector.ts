import { callSelector, type Values } from '../support/values'
import { withTypes } from '../support/with-types'
import { createIncrementalSelector, type IncrementalArguments, type Operation } from './incremental'
import type { CreateFilterSelector } from './incremental-types'
import { reuseList } from './lists'

/** Its notes say for each item whether it passed, as 1 or 0. A hole is not tested, and never passes. */
const filtering: Operation<Values, Uint8Array> = {
  kind: 'filter',
  role: 'the predicate',
  apply(predicate, { items, params, matches, added, notes, earlier }) {
    const passed = new Uint8Array(items.length)
    for (const [from, to, length] of matches) passed.set(notes!.subarray(from, from + length), to)
    for (const index of added)
      if (index in items && callSelector(predicate, items[index], params)) passed[index] = 1
    // Making room once is faster than letting the array grow.
    const kept = new Array<unknown>((notes ? earlier[0]!.length : 0) + added.length)
    let count = 0
    for (let index = 0; index < items.length; index++)
      if (passed[index]) kept[count++] = items[index]
    kept.length = count
    return [reuseList(earlier, kept), passed]
  },
}

/**
 * Creates an incremental filter. After an edit, it tests only the changed items.
 *
 * @example
 * const selectTagged = createFilterSelector(selectTodos, [(_, tag: string) => tag], (todo, tag) =>
 *   todo.tags.includes(tag),
 * )
 * selectTagged(state, 'home')
 */
export const createFilterSelector: CreateFilterSelector = /* @__PURE__ */ withTypes(
  (...args: IncrementalArguments) => createIncrementalSelector(filtering, args),
)
