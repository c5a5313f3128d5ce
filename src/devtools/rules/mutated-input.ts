import { code } from '../words'
import { call, partsOf, rewrite, sourceOfRow } from './code'
import type { Rule } from './rule'
import { parseFunction, variable } from './syntax'

/** Finds `items.sort(` or `slice.items.reverse(` for one of a compute function's parameters. */
function findMutation(compute: string): RegExpExecArray | undefined {
  const { names = [], body = '' } = parseFunction(compute) ?? {}
  // A name that is assigned or declared again may be a copy.
  const params = names.flatMap((name) => name.match(/[\w$]+/g) ?? []).map(variable)
  const kept = params.filter((name) => !new RegExp(`${name}\\)?\\s*=[^=]`).test(body))
  const pattern = new RegExp(`((?:${kept.join('|')})(?:\\.[\\w$]+)*)\\s*\\.(sort|reverse)\\(`)
  return (kept.length > 0 && pattern.exec(body)) || undefined
}

/** A compute function sorts or reverses the state's own array. The evidence is that call. */
export const mutatedInput: Rule<string | undefined> = {
  id: 'mutated-input',

  computed({ row, computation: { values, result } }) {
    if (!['selector', 'custom'].includes(row.kind) || row.tallies.has(this.id)) return undefined
    const source = sourceOfRow(row)
    const found = source && findMutation(partsOf(source).compute)
    // Immutable.js has methods of those names that return a copy.
    const isArray = [result, ...values].some(Array.isArray) || !!found?.[1]!.includes('.')
    row.tally(this.id, isArray ? found?.[0] : undefined)
    return undefined
  },

  matters: ({ evidence }) => !!evidence,

  advise: ({ row, evidence }) => ({
    cause: `Its compute function changes an input in place, with ${code(`${evidence}…)`)}. That reorders the state for all who read it, and throws if the state is frozen.`,
    fix: 'Copy the array first, or use `createSortSelector`, which never changes its input.',
    code: rewrite(row, ({ callee, args }) => {
      const copied = evidence!.replace(/^[^]*(?=\.\w+\($)/, (list) => `[...${list.trim()}]`)
      return call(
        callee,
        args.map((arg) => arg.replace(evidence!, () => copied)),
      )
    }),
    lint: 'pure-selectors',
  }),
}
