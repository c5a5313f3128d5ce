import type { Change } from '../react/commit'
import { feedsEffect } from '../react/effects'
import { latestAction } from '../record/actions'
import type { Blame, Scene } from '../record/detector'
import type { Comparison, Path } from '../values/compare'
import { formatPath } from '../values/paths'
import { code } from '../words'
import { isTyped, withImports } from './code'
import { missesOften, type Rule } from './rule'

interface Evidence {
  /** The longest path that all the copies are under. */
  path: Path
  hasInstances: boolean
  action: string | undefined
  /** Whether the code that reads it is TypeScript. */
  hasTypes: boolean
}

/** The reducer that has made an equal copy, if one has. */
export function blameReducer(
  { row: reader, origins, states, walk }: Scene,
  copy: Change,
  { hasInstances }: Comparison,
): Blame {
  const [row, found] = origins.inState(copy, states, walk) ?? []
  if (!row || !found) return undefined
  const known = row.evidenceFor<Evidence>(equalState.id)?.path ?? found
  const end = known.findIndex((step, index) => step !== found[index])
  const path = end < 0 ? known : known.slice(0, end)
  row.label = formatPath('state', path)
  return [
    row.tally(
      equalState.id,
      { path, hasInstances, action: latestAction.type, hasTypes: isTyped(reader) },
      { endsCopies: true },
    ),
  ]
}

/** A reducer replaces objects by equal ones, as after a refetch. */
export const equalState: Rule<Evidence> = {
  id: 'equal-state',

  changed(scene) {
    const { cause, change, comparison, walk } = scene
    const blame =
      comparison.verdict === 'equal' ? blameReducer(scene, change, comparison) : undefined
    // A reducer may store an equal object as a signal, such as a request to scroll.
    return blame && feedsEffect(cause, change, walk) ? [] : blame
  },

  matters: missesOften,

  advise({ row, evidence: { hasInstances, action, hasTypes } }) {
    const cause = `A reducer replaces objects here by equal ones${action ? `, for ${code(action)} or an action just before it` : ''}`
    if (hasInstances)
      return {
        cause,
        fix: 'In that reducer, keep an old instance where its fields are equal. `share` does not look into class instances.',
      }
    const head = hasTypes
      ? '<S, A>(reducer: (state: S | undefined, action: A) => S) => (state: S | undefined, action: A): S'
      : '(reducer) => (state, action)'
    const wrapper = `// Where the store is set up, use sharing(reducer) in place of that reducer.
const sharing = ${head} =>
  share(state, reducer(state, action))`
    return {
      cause,
      fix: 'In that reducer, keep the old objects with `share(previous, next)`.',
      code: withImports(row, '', wrapper),
    }
  },
}
