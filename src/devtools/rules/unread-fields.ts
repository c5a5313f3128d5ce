import { differingChildren } from '../values/compare'
import { changedPaths } from '../values/paths'
import { childOf, shapeOf } from '../values/walk'
import { code, codeList } from '../words'
import { call, isTyped, rewrite } from './code'
import type { Rule } from './rule'
import { field, parseFunction } from './syntax'

/** The selected value may become `null`, as at logout. */
const orNothing = (name: string): string => field(name).replace(/^\.?/, '?.')

/** A component takes a whole object, and its source reads only some fields. The evidence says whether it is a list. */
export const unreadFields: Rule<boolean> = {
  id: 'unread-fields',

  changed({ row, change: { previous, value }, walk }) {
    const fields = row.definition.site?.fields
    if (!fields) return undefined
    const isUnread =
      shapeOf(value) === 'object'
        ? differingChildren(previous, value, walk.renew())?.every(
            ([key]) => !fields.includes(key as string),
          )
        : Array.isArray(value) &&
          fields.join() === 'length' &&
          value.length === childOf(previous, 'length')
    if (!isUnread || walk.left < 0) return undefined
    const tally = row.tally(this.id, Array.isArray(value))
    tally.changes.add(...changedPaths('', previous, value, walk))
    return [tally]
  },

  advise({ row, changes, evidence: isList }) {
    const fields = row.definition.site!.fields!
    const list = `[${fields.map((name) => `'${name}'`).join(', ')}]`
    const names = changes.names()
    let lint: string | undefined
    const fixed = rewrite(row, ({ callee, args }) => {
      if (args.length > 1 || !/Selector$/.test(callee)) return undefined
      if (!isList) lint = 'select-fields'
      // An app's own hook may be what gives the state its type.
      const needsType = isTyped(row) && parseFunction(args[0])?.params[0]?.includes(':') === false
      if (!isList && !needsType) return call('useSelectorFields', [args[0]!, list])
      const same = fields.map((name) => `a${orNothing(name)} === b${orNothing(name)}`).join(' && ')
      return call(callee, [args[0]!, `(a, b) => ${same}`])
    })
    return {
      cause: `${names.length > 0 ? `${names.length <= 3 ? 'Only ' : ''}${codeList(names)}` : 'Another field'} changed, which it does not read`,
      fix: isList
        ? 'Select only `length`, which is all that it reads.'
        : `Use ${code(`useSelectorFields(selector, ${list})`)} in place of \`useSelector\`, or compare only those fields.`,
      code: fixed,
      lint,
    }
  },
}
