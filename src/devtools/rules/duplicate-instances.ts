import { isObject } from '../../support/values'
import type { Row } from '../record/rows'
import { isEqual } from '../values/compare'
import { MIN_ITEMS, largestIn } from '../values/lists'
import { Walk, childrenOf } from '../values/walk'
import { code, count, some } from '../words'
import { sharing, sourceOfRow } from './code'
import { missesOften, type Rule } from './rule'

interface Evidence {
  /** Instances with the same inputs have had other results, so they go by their factory's arguments. */
  haveDiffered: boolean
}

function isTrivial(result: unknown): boolean {
  if (!isObject(result)) return !result || result === true
  const walk = new Walk(1)
  return childrenOf(result, walk).length === 0 && walk.left >= 0
}

/** Instances that use their factory's arguments may differ in those, and still agree on a small result. */
const mayAgreeByChance = (row: Row, result: unknown, walk: Walk): boolean =>
  sourceOfRow(row)?.locals?.length !== 0 && largestIn([result], walk) < MIN_ITEMS

/** Several instances of one selector compute the same result from the same inputs. */
export const duplicateInstances: Rule<Evidence> = {
  id: 'duplicate-instances',

  computed({ row, computation: { values, result, args }, sibling, walk }) {
    // One instance would have had this result for any key, so these are two.
    if (!sibling || !isEqual(sibling.values, values, walk) || !isEqual(sibling.args, args, walk))
      return undefined
    // A package such as RTK Query creates its own instances, which the app cannot share.
    if (row.definition.package && !row.definition.site) return []
    // A lookup costs nothing, and selectors that differ often agree on `false` or `[]`.
    const fields = values.flatMap((value) => childrenOf(value, walk.renew(100)))
    const isLookup = isObject(result) && [...values, ...fields.flat()].includes(result)
    if (isLookup || isTrivial(result)) return undefined
    const isSame = isEqual(sibling.result, result, walk)
    const haveDiffered = !isSame || !!row.evidenceFor<Evidence>(this.id)?.haveDiffered
    const tally = row.tally(this.id, { haveDiffered })
    return haveDiffered || mayAgreeByChance(row, result, walk) ? undefined : [tally]
  },

  matters: missesOften,
  isSafe: ({ evidence }) => !evidence.haveDiffered,

  advise({ row, runs, runsPerState }, readers) {
    const factory = sourceOfRow(row)?.within ?? 'factory'
    return {
      cause: `About ${count(runsPerState + 1)} instances of it each compute the same result from the same inputs, which was ${some(runs, 'needless computation')}.`,
      fix: `Share one instance: create it once at the top level of a file, or call ${code(`selectorFor(${factory}, ...args)`)} wherever its factory is called.`,
      code: sharing(row, readers),
    }
  },
}
