import { scaled } from '../../instrument/sampler'
import { identityText } from '../../warnings/identity-text'
import { code, listOf, some } from '../words'
import { call, rewrite, sharing, sourceOfRow } from './code'
import { missesOften, type Rule } from './rule'

interface Evidence {
  /** Where it is created: in a component's render, or by a hook's selector or `mapStateToProps`. */
  isInRender: boolean
  /** The largest input of the selectors that are created along with it. */
  size: number
  /** The last few input values of new instances, as text. */
  seen: Set<string>
}

/** A new instance has an empty cache, so it computes what the component already had. */
export const selectorInRender: Rule<Evidence> = {
  id: 'selector-in-render',

  ranAgain({ row: hook, newInstances, call: { isInRender, weight }, stateId, origins }) {
    if (newInstances.length === 0) return
    // Where it is already kept, a new instance is for new arguments, as in a reused row.
    const { args: [written] = [], declaration } = sourceOfRow(hook) ?? {}
    if (isInRender && /selectorFor\(|useMemo\(/.test(`${written} ${declaration}`)) return
    // The outermost selector is the last to compute. Keeping it keeps those that it created.
    const { row, computation } = newInstances[newInstances.length - 1]!
    const seen = row.evidenceFor<Evidence>(this.id)?.seen ?? new Set()
    const size = Math.max(...newInstances.map((one) => one.row.size))
    const tally = row.tally(this.id, { isInRender, size, seen }, { endsCopies: true })
    // In a render, the old instance has seen this state. Otherwise it may have had to compute too.
    const inputs = identityText(newInstances[0]!.computation.values)
    if (isInRender || seen.has(inputs)) {
      const ms = newInstances.reduce((sum, one) => sum + one.ms, 0)
      tally.add(stateId, scaled(ms, weight), weight)
      if (!isInRender) origins.note(computation.result, { row, tallies: [tally] }, true)
    }
    if (seen.size > 1000) seen.clear()
    seen.add(inputs)
  },

  matters: (tally, enough) => missesOften(tally, enough, tally.evidence.size),

  advise({ row, runs, evidence }, readers) {
    const { within = '' } = sourceOfRow(row) ?? {}
    const memoized = /^(use)?[A-Z]/.test(within)
      ? rewrite(row, ({ callee, args, locals = [] }) =>
          call('useMemo', [`() => ${call(callee, args)}`, `[${locals.join(', ')}]`]),
        )
      : undefined
    const fixed = evidence.isInRender && memoized ? memoized : sharing(row, readers)
    const where = listOf(
      readers
        .filter(({ hook }) => hook)
        .map(({ name, place }) => `${code(name)}${place ? ` (${place})` : ''}`),
    )
    return {
      cause: `It was created again on ${some(runs, evidence.isInRender ? 'render' : 'run')}, each time with an empty cache, and recomputed what the component already had.${where && ` It is created for ${where}.`}`,
      fix: 'Create it outside the component and pass what varies as an argument, or keep it with `useMemo`. For a factory, `selectorFor(factory, ...args)` keeps one instance for all who call it. Either needs dependencies or arguments that are not new on each render.',
      code: fixed,
      lint: fixed && 'no-selector-in-render',
    }
  },
}
