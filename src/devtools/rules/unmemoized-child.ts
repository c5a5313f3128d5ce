import { changedProps } from '../react/commit'
import { isMemoized, nameOf } from '../react/fibers'
import { isRebuilt } from '../values/compare'
import { codeList } from '../words'
import { withImports } from './code'
import { isNewFunction } from './equal-result'
import type { Rule } from './rule'

/** A render changed the DOM, and took along a child whose props were as good as before. The evidence says whether that is under `memo`. */
export const unmemoizedChild: Rule<boolean> = {
  id: 'unmemoized-child',
  minRenders: 100,

  childRendered({ row, render: { fiber }, walk }) {
    const props = changedProps(fiber)
    const isAsBefore = props.every(
      (prop) =>
        isNewFunction(prop) ||
        (prop.name !== 'children' && isRebuilt(prop.previous, prop.value, walk)),
    )
    if (!isAsBefore) return undefined
    const tally = row.tally(this.id, isMemoized(fiber), { key: nameOf(fiber) })
    tally.changes.add(...props.map(({ name }) => name!))
    return [tally]
  },

  isSafe: ({ row, key: child }) => !row.impureChildren.has(child),

  advise({ row, key: child, changes, evidence: isMemo }) {
    const props = changes.names()
    const memo = `${child} in \`memo\`, if it shows nothing but its props, state and context, and none of those is changed in place.`
    if (props.length > 0) {
      return {
        cause: `Its render changed the DOM, but passed a child only a new function or an equal copy for ${codeList(props)}`,
        fix: `Where ${child} is rendered, keep ${props.length > 1 ? 'those props' : 'that prop'} the same with \`useCallback\`, \`useMemo\` or a constant.${isMemo ? '' : ` Then wrap ${memo}`}`,
      }
    }
    const wrapped = `// Below the child's own definition. Export or render Memo${child} in its place.\nconst Memo${child} = memo(${child})`
    return {
      cause: 'Its render changed the DOM, but passed a child the same props as before',
      fix: `Wrap ${memo}`,
      code: /^(?!Anonymous)\w+$/.test(child) ? withImports(row, '', wrapped) : undefined,
    }
  },
}
