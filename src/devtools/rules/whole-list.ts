import { isObject, sameValues, type Values } from '../../support/values'
import { isEqual } from '../values/compare'
import { LARGE, collectionsIn, editsBetween, type Edit, type Items } from '../values/lists'
import { childOf, type Walk } from '../values/walk'
import { code, count, listOf } from '../words'
import { partsOf, sourceOfRow } from './code'
import { buildsList, incrementalCode } from './incremental-code'
import { MIN_STATES, type Rule } from './rule'

type Operation = 'filters' | 'sorts' | 'sorts or reverses' | 'maps' | 'adds up'

interface Evidence {
  operations: Operation[]
  size: number
  /** The input that holds the collection. */
  index: number
  /** The edit was to another table, which the operations go by. */
  usesOtherTable?: boolean
  /** The list is one field of the result. */
  field?: string
  hasIds?: boolean
}

const CREATORS: Record<Operation, string> = {
  filters: 'createFilterSelector',
  sorts: 'createSortSelector',
  'sorts or reverses': 'createSortSelector',
  maps: 'createItemSelector(…).all',
  'adds up': 'createTotalSelector',
}

/** A plain `reduce` is faster than a total unless the list is long, and its function calls another. */
const COSTLY_SUM = /\.reduce\([^]*?\+[^]*?(?<!Number|Boolean|Math\.\w+)(?<=\w)\(/
const LONG_SUM = 2000

/** What was done to a collection, if the list is made of its own items. A page of it is neither. */
function operationsOn({ items }: Items, list: Values, walk: Walk): Operation[] {
  if (list.length < 2 || list.length > items.length || !isObject(list[0])) return []
  if (!items.includes(list[0]) || !walk.renew().take(items.length)) return []
  const positionOf = new Map(items.map((item, index) => [item, index]))
  const positions = list.map((item) => positionOf.get(item) ?? -1)
  if (positions.includes(-1) || positions.every((at, index) => at === positions[0]! + index))
    return []
  const stepsBack = positions.filter((at, index) => at < (positions[index - 1] ?? 0)).length
  const sorts: Operation[] = [stepsBack === list.length - 1 ? 'sorts or reverses' : 'sorts']
  return [
    ...(list.length < items.length ? ['filters' as const] : []),
    ...(stepsBack > 0 ? sorts : []),
  ]
}

/** Whether the items that an edit left alone kept their place in the list, as they do not in a top ten. */
function othersStayed({ before, after }: Edit, older: Values, newer: Values): boolean {
  const among = (list: Values, members: Set<unknown>): Values =>
    list.filter((item) => members.has(item))
  return sameValues(among(older, new Set(after.items)), among(newer, new Set(before.items)))
}

/** Whether the list has a new object for each item, which is a copy of the last one if the item is unchanged. */
function isMapped({ before, after }: Edit, older: Values, newer: Values, walk: Walk): boolean {
  if (newer.length !== after.items.length || older.length !== before.items.length) return false
  return [0.1, 0.5, 0.9].every((share) => {
    const at = Math.floor(share * newer.length)
    const from = before.items.indexOf(after.items[at])
    return from < 0 || (newer[at] !== older[from] && isEqual(older[from], newer[at], walk))
  })
}

/** A selector goes over a whole collection after an edit to a few of its items. */
export const wholeList: Rule<Evidence> = {
  id: 'whole-list',

  // Once a list's items keep their references, a memoizer that compares it deeply has little to do.
  absorbs: ({ row, evidence }, readers) => [
    row.tallies.get('search-per-row'),
    ...readers
      .filter(({ kind }) => kind === 'custom' && evidence.operations.includes('maps'))
      .map(({ tallies }) => tallies.get('slow-selector')),
  ],

  computed({ row, computation: { values, result, previousResult }, changes, walk }) {
    const isPlain = ['selector', 'custom', 'dynamic'].includes(row.kind)
    if (changes.length !== 1 || !(isPlain || row.kind === 'sort')) return undefined
    const { index, previous, value } = changes[0]!
    const edits = editsBetween(previous, value, walk)
    const listsIn = (value: unknown) =>
      collectionsIn(value, walk.renew()).filter(({ keys }) => !keys)
    const [lists, olderLists] =
      edits.length > 0 ? [listsIn(result), listsIn(previousResult)] : [[], []]

    for (const { items: list, path } of lists) {
      const older = olderLists.find((one) => sameValues(one.path, path))?.items ?? []
      const field = path.join('.')
      for (const edit of isPlain ? edits : []) {
        const own = operationsOn(edit.after, list, walk)
        const operations: Operation[] =
          own.length > 0 ? own : isMapped(edit, older, list, walk) ? ['maps'] : []
        if (operations.length === 0) continue
        if (own.length > 0 && !othersStayed(edit, older, list)) return undefined
        const { items } = edit.after
        const hasIds = ['string', 'number'].includes(typeof childOf(items[0], 'id'))
        const evidence = { operations, size: items.length, index, field, hasIds }
        return [row.tally(this.id, evidence, { endsCopies: !field })]
      }
      // A list of ids is no table: the result may just follow it, without sorting or filtering.
      const isEdited = edits.some(
        ({ isUnchanged, after }) => !isUnchanged && (after.keys || isObject(after.items[0])),
      )
      for (const other of isEdited ? values.filter((_, at) => at !== index) : []) {
        const [table] = collectionsIn(other, walk.renew())
        const operations = table ? operationsOn(table, list, walk) : []
        if (operations.length > 0)
          return [
            row.tally(this.id, {
              operations,
              size: table!.items.length,
              index,
              usesOtherTable: true,
            }),
          ]
      }
    }
    const size = edits.find(({ isUnchanged }) => !isUnchanged)?.after.items.length ?? 0
    const source = isPlain && size >= LONG_SUM && typeof result === 'number' && sourceOfRow(row)
    if (!source || !COSTLY_SUM.test(partsOf(source).compute)) return undefined
    return [row.tally(this.id, { operations: ['adds up'], size, index })]
  },

  matters: ({ states, evidence }, enough) =>
    enough(states, MIN_STATES) && enough(evidence.size, LARGE),

  advise({ row, evidence: { operations, size, index, usesOtherTable, field, hasIds } }) {
    const does = `It ${listOf(operations)} all ${count(size)} items again`
    const creators = operations.map((one) => code(CREATORS[one])).join(', and feed it to ')
    if (usesOtherTable) {
      return {
        cause: `${does} when a few entries of another table have changed.`,
        fix: `Use \`createJoinSelector\` to put each item beside what it needs from that table, and feed its \`.all\` to ${creators}. Then take the items back out, where you need them alone.`,
      }
    }
    const source = sourceOfRow(row)
    const steps = [
      buildsList((source && partsOf(source).inputs[index]) ?? '') &&
        `Input ${index} builds a new list on every dispatch. First make that a selector of its own, such as a \`createFilterSelector\`.`,
      `Use ${creators}. After an edit, your function then runs for the changed items only.`,
      'Pass the collection alone as the first argument, and each other value that it needs as a narrow input, not the whole slice.',
      operations.includes('sorts') &&
        'To sort by keys, as `orderBy` does, pass `{ by, order }` in place of a comparator.',
      operations.includes('maps')
        ? 'Pass the `id` option, unless your function needs the index, which is otherwise its last parameter. With `resultEqual: shallowEqual`, the list also keeps its reference when an edit changes no result.'
        : !operations.includes('adds up') &&
          'Leave a step that depends on other items, such as `slice`, to a `createSelector` after it.',
      field && `Build the object around ${code(field)} in a \`createSelector\` after it.`,
      operations.includes('sorts or reverses') &&
        'If it only reverses the order, keep that step as it is.',
    ]
    return {
      cause: `${does}${field ? `, for ${code(field)},` : ''} when only a few have changed.`,
      fix: steps.filter(Boolean).join(' '),
      code: row.kind === 'dynamic' ? undefined : incrementalCode(row, index, !!hasIds),
    }
  },
}
