import type { SelectorOptions } from '../engine/options'
import { describeValue } from '../support/errors'
import { callSelector, hasOwn, isObject, tagOf, type Values } from '../support/values'
import { withTypes } from '../support/with-types'
import { createIncrementalSelector, type Change, type Operation } from './incremental'
import type { CreateTotalSelector } from './incremental-types'
import type { CollectionArguments } from './types'

type Totals = Record<string, number>
type Total = number | Totals

/** For each field of the total: what each item adds to it. */
type Columns = Float64Array[]

const isNumber = (value: unknown): value is number => typeof value === 'number'

function throwForItem(
  { items, ids }: Change<Total, Columns>,
  index: number,
  problem: string,
): never {
  const id = ids ? ids[index] : (items[index] as { id?: unknown } | null)?.id
  const shown = typeof id === 'string' ? JSON.stringify(id) : isNumber(id) && id
  const item = shown === false ? `at index ${index}` : `with the id ${shown}`
  throw new TypeError(`sameref: for the item ${item}, a total's function returned ${problem}`)
}

/** What is wrong with what an item adds to a total with these fields, if anything. A number has none. */
function problemWith(amount: unknown, fields: string[] | undefined): string | undefined {
  const hint = 'Return 0 where there is nothing to add.'
  if (!fields && tagOf(amount) === 'Object')
    return 'an object. For several totals, pass their starting values, as in { initial: { count: 0 } }.'
  if (!fields)
    return isNumber(amount) ? undefined : `${describeValue(amount)}, not a number. ${hint}`
  if (!isObject(amount))
    return `${describeValue(amount)}, not an object with the fields of initial.`
  for (const field of fields) {
    const value = (amount as Totals)[field]
    if (!isNumber(value)) return `${describeValue(value)} as its ${field}, not a number. ${hint}`
  }
  const extra = Object.keys(amount).find((field) => !fields.includes(field))
  return extra && `the field ${extra}, which initial lacks. Add it there.`
}

function sumOf(column: Float64Array, start: number): number {
  let sum = start
  for (let index = 0; index < column.length; index++) sum += column[index]!
  return sum
}

/**
 * It adds up all the amounts after each edit. Taking an old amount off the last total would be quicker,
 * but rounding errors would pile up, and a NaN would stay for good.
 */
function addingUp(initial: Total): Operation<Total, Columns> {
  const fields = isNumber(initial) ? undefined : Object.keys(initial)
  const starts = isNumber(initial) ? [initial] : Object.values(initial)
  return {
    kind: 'total',
    role: "a total's function",
    apply(amountOf, change) {
      const { items, params, matches, added, notes, earlier } = change
      const columns = starts.map(() => new Float64Array(items.length))
      for (const [from, to, length] of matches)
        columns.forEach((column, n) => column.set(notes![n]!.subarray(from, from + length), to))
      for (const index of added) {
        // A hole adds nothing.
        if (!hasOwn(items, index)) continue
        const amount = callSelector(amountOf, items[index], params)
        const problem = problemWith(amount, fields)
        if (problem) throwForItem(change, index, problem)
        for (let n = 0; n < columns.length; n++)
          columns[n]![index] = fields ? (amount as Totals)[fields[n]!]! : (amount as number)
      }

      const sums = columns.map((column, n) => sumOf(column, starts[n]!))
      if (!fields) return [sums[0]!, columns]
      const isSame = (total: Total): boolean =>
        fields.every((field, n) => Object.is((total as Totals)[field], sums[n]))
      const same = [...earlier, initial].find(isSame)
      return [same ?? Object.fromEntries(fields.map((field, n) => [field, sums[n]!])), columns]
    },
  }
}

/**
 * Creates an incremental sum, or several. After an edit, your function runs only for the changed
 * items.
 *
 * @example
 * const selectTotals = createTotalSelector(
 *   selectTodos,
 *   [],
 *   (todo) => ({ done: Number(todo.done), tags: todo.tags.length }),
 *   { initial: { done: 0, tags: 0 } },
 * )
 */
export const createTotalSelector: CreateTotalSelector = /* @__PURE__ */ withTypes(
  (...args: CollectionArguments<SelectorOptions & { initial?: Total }>) => {
    const { initial = 0 } = args[3] ?? {}
    const starts: Values = tagOf(initial) === 'Object' ? Object.values(initial) : [initial]
    if (!starts.every(isNumber)) {
      throw new TypeError(
        `sameref: a total's initial must be a number or a flat object of numbers, but has ${describeValue(starts.find((start) => !isNumber(start)))}. Write { initial: { count: 0 } }.`,
      )
    }
    return createIncrementalSelector(addingUp(initial), args)
  },
)
