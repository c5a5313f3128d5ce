import { isObject } from '../../support/values'
import type { Row } from '../record/rows'
import type { Path } from '../values/compare'
import { Fits, fitsOf, type Fit } from '../values/fits'
import { LARGE, editsBetween } from '../values/lists'
import { code, count } from '../words'
import { call, isPlainCall, partsOf, rewrite, selectorOfPath } from './code'
import { sourceOfRow, typedInputs } from './code'
import { MIN_ROWS, MIN_STATES, type Rule } from './rule'
import { field, outline, parseFunction } from './syntax'

interface Evidence {
  fits: Fits
  size: number
  /** The collection's fields in its input, which then holds more than that. */
  within: string
  /** Where the collection is in the first input, if the only other input is the key. */
  path: Path | undefined
}

export function fixForRows({ kind, field, type }: Fit): string {
  const exactly = type ? `, where the key is a ${type}, as in that field` : ''
  const read = `and read each with \`useSelector(select.for(key))\`${exactly}. Create it once, for all rows.`
  if (kind === 'item') {
    const id = field ? `, with the option ${code(`{ id: (item) => item.${field} }`)}` : ''
    return `Each result was the one item with that ${field ? code(field) : 'key'}. Use \`createItemSelector\` on the collection${id}, ${read} Move any other test into the compute function, and any default into the option \`fallback\`.`
  }
  const [how, many] = kind === 'many' ? ['has', ' and `{ many: true }`'] : ['is', '']
  return `Each result was just the items whose ${code(field!)} ${how} the key. If it tests nothing else, use \`createGroupSelector\` with ${code(`(item) => item.${field}`)}${many}, ${read}`
}

/** A selector of a collection that takes a key, and returns what the search did. */
export function indexOn(collection: string, fit: Fit): string {
  const keyOf = fit.field && `(item) => item${field(fit.field)}`
  return fit.kind === 'item'
    ? call('createItemSelector', [
        collection,
        '[]',
        '(item) => item',
        ...(keyOf ? [`{ id: ${keyOf} }`] : []),
      ])
    : call('createGroupSelector', [
        collection,
        '[]',
        keyOf!,
        ...(fit.kind === 'many' ? ['{ many: true }'] : []),
      ])
}

function bodyOf(row: Row): string {
  const source = sourceOfRow(row)
  return (source && parseFunction(partsOf(source).compute)?.body) ?? ''
}

/** An index can replace a selector that only searches, and that all rows share. */
function indexedCode(row: Row, fit: Fit, path: Path): string | undefined {
  if (!/^[\w$.\s]+\.(find|filter)\(#*\)$/.test(outline(bodyOf(row)))) return undefined
  return rewrite(row, (source) => {
    const [input] = typedInputs(row, partsOf(source).inputs)
    return !source.within && isPlainCall(row) && indexOn(selectorOfPath(input!, path), fit)
  })
}

/** After an edit to one item of a collection, every row's key or instance computes again for the same result. */
export const searchPerRow: Rule<Evidence> = {
  id: 'search-per-row',
  absorbs: ({ row }) => [row.tallies.get('whole-list'), row.tallies.get('unstable-input')],

  computed({ row, computation: { args, values, result }, changes, sibling, isSame, walk }) {
    // The other kinds already go by what changed.
    const isPlain = ['selector', 'custom', 'dynamic'].includes(row.kind)
    if (!isPlain || !sibling || !isSame || changes.length !== 1) return undefined
    // Without a call, it can only be a lookup such as `table[id]`.
    if (/^[^(]+$/.test(bodyOf(row))) return undefined
    const { index, previous, value } = changes[0]!
    const edits = editsBetween(previous, value, walk)
    if (edits.length === 0) return undefined

    const key = args.filter((arg) => !isObject(arg))
    const found = edits.map((edit) => ({
      ...edit.after,
      isUnchanged: edit.isUnchanged,
      fits: fitsOf(edit.after, result, key, walk),
    }))
    const best = found.find(({ fits }) => fits.length > 0)
    const known = row.evidenceFor<Evidence>(this.id)
    const fits = known?.fits ?? new Fits()
    if (Array.isArray(result) ? result.length > 0 : result) fits.add(best?.fits ?? [])
    const isKeyed = index === 0 && values.length === 2 && values[1] === args[0]
    const path = isKeyed ? (best?.path ?? known?.path) : undefined
    const searched = best ?? found.find(({ isUnchanged }) => !isUnchanged) ?? found[0]!
    const evidence = { fits, size: searched.items.length, within: searched.path.join('.'), path }
    return [row.tally(this.id, evidence, { endsCopies: !!fits.best() })]
  },

  // The first key on each state is not counted, nor is the one whose item was edited.
  matters: ({ states, runsPerState, evidence }, enough) =>
    enough(states, MIN_STATES) &&
    runsPerState + 2 >= MIN_ROWS &&
    enough(evidence.size * runsPerState, LARGE),

  advise({ row, runsPerState, evidence: { fits, size, within, path } }) {
    const fit = fits.best()
    // Without a fit, nothing shows that it reads the collection at all.
    const narrower =
      within &&
      ` Its input holds more than those items, which are in ${code(within)}. If it does not read them, it only needs narrower inputs.`
    return {
      cause: `After an edit to one of ${count(size)} items, it recomputes for each of about ${count(runsPerState + 1)} keys or instances, such as a list's rows, mostly for the same result.`,
      fix: fit
        ? fixForRows(fit)
        : `Look at what each key needs from the collection. Work that is the same for all keys, or an index by key, can go in a selector of its own, which then runs once for an edit. If each key needs one item, use \`createItemSelector\`.${narrower}`,
      code: fit && path && indexedCode(row, fit, path),
    }
  },
}
