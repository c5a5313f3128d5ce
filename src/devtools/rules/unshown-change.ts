import { isObject } from '../../support/values'
import { feedsEffect } from '../react/effects'
import type { Tally } from '../record/rows'
import { changedPaths, preview } from '../values/paths'
import { shapeOf } from '../values/walk'
import { codeList } from '../words'
import { MIN_ROWS, type Rule } from './rule'

/** What the value is. */
type Evidence = 'primitive' | 'fields' | 'other'

function fixFor({ row, evidence, mostAtOnce }: Tally<Evidence>): string {
  const isList = mostAtOnce >= MIN_ROWS
  if (row.kind === 'connect')
    return `Look at what the component does with that. Have \`mapStateToProps\` return only what it shows${isList ? ', such as whether this one is the selected one' : ''}, and let a handler read the rest when it runs.`
  if (evidence === 'primitive' && isList)
    return 'Select what each component makes of it, such as `(state) => state.activeId === id`.'
  if (isList)
    return 'Select only the part that each component shows, such as its own item or one field of it.'
  const fields = evidence === 'fields' && !row.definition.site?.fields
  return `Select only what it shows${fields ? ', with `useSelectorFields` if that is a few fields' : ''}. A handler can read the rest from the store when it runs.`
}

/** A value did change, and the component re-rendered, but no DOM came of that. Only its author knows what it needs, so there is no code. */
export const unshownChange: Rule<Evidence> = {
  id: 'unshown-change',
  minRenders: 50,

  changed({ row, cause, change, walk }) {
    if (cause.changedDom !== 'no' || feedsEffect(cause, change, walk)) return []
    const { name = '', previous, value } = change
    const evidence = !isObject(value)
      ? 'primitive'
      : shapeOf(value) === 'object'
        ? 'fields'
        : 'other'
    const tally = row.tally<Evidence>(this.id, evidence)
    if (evidence === 'primitive' && !name)
      tally.changes.add(`${preview(previous)} to ${preview(value)}`)
    else tally.changes.add(...changedPaths(name, previous, value, walk))
    return [tally]
  },

  advise(tally) {
    const names = tally.changes.names()
    let cause = `${names.length <= 3 ? 'Only ' : ''}${codeList(names)} changed`
    if (names.length === 0) cause = 'The value changed'
    else if (tally.evidence === 'primitive' && tally.row.kind === 'hook')
      cause = `The value changed, as from ${names[0]}`
    return { cause, fix: `${fixFor(tally)} An effect that needs the value is not seen here.` }
  },
}
