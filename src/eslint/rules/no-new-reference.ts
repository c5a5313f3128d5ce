import type { File } from '../file'
import { afterImports, importOf, importsOf, lineBreakOf } from '../imports'
import { isResultMutated } from '../impurity'
import { newReferencesIn, newReferencesOf, type NewReference } from '../new-reference'
import { isFunction, returnedBy, type Call, type Fn } from '../nodes'
import { appendArgument, defineRule, type Fix, type Problem } from '../rule'
import { isDependency, isSelectorHook, mapStatesOf } from '../selectors'

type Id = 'flat' | 'nested' | 'fallback' | 'prop'

/** Puts a constant of the module in the place of an empty literal. */
function withConstant(file: File, { node }: NewReference, isSafe: boolean): Problem<Id> {
  const isArray = node.type === 'ArrayExpression'
  const [name, empty] = isArray ? ['EMPTY_ARRAY', '[]'] : ['EMPTY_OBJECT', '{}']
  const known = file.variableNamed(name, node)
  const isOurs =
    known &&
    file.isAtModuleLevel(known) &&
    file.textOf(file.valueOf(known.identifiers[0]!)) === empty
  const type = file.isTypeScript && isArray ? ': never[]' : ''
  const fix: Fix = (fixer) => [
    ...(known
      ? []
      : [afterImports(file, fixer, `${lineBreakOf(file)}const ${name}${type} = ${empty}`)]),
    fixer.replaceText(node, name),
  ]
  // TypeScript lets a literal `{}` have any field, and not a constant.
  // Nor can `as const` follow a name.
  const isConst = /^as const$/.test(
    file.source
      .getTokensAfter(node, 2)
      .map(({ value }) => value)
      .join(' '),
  )
  const keepsTypes = (isArray || !file.isTypeScript) && !isConst
  const safe = isSafe && keepsTypes
  const isPossible = known ? isOurs : importsOf(file).length > 0
  const change = isPossible ? { title: 'Use a shared constant', fix, safe } : undefined
  return { node, messageId: 'fallback', change }
}

function checkHook(file: File, hook: Call, selector: Fn): Problem<Id>[] {
  const found = newReferencesOf(file, selector)
  // An effect that depends on the value would run less often.
  const isSafe = !isResultMutated(file, hook) && !file.usesOfResult(hook).some(isDependency)
  const isInline = isFunction(hook.arguments[0])
  if (found.every(({ kind }) => kind === 'fallback'))
    return found.map((fallback) => withConstant(file, fallback, isSafe && isInline))
  const node = hook.arguments[0]!
  if (found.some(({ kind }) => kind === 'nested')) return [{ node, messageId: 'nested' }]

  const { name, from } = file.originOf(hook.callee)
  const imported = importOf(
    file,
    'shallowEqual',
    from === 'sameref/react' ? 'sameref' : 'react-redux',
    hook,
  )
  const fix: Fix = (fixer) => [
    ...imported!.fix(fixer),
    appendArgument(file, fixer, hook, imported!.name),
  ]
  // Another hook of the app's may take no second argument.
  const safe = isSafe && /^use(App)?Selector$/.test(name) && !file.functionOf(hook.callee)
  return [
    {
      node,
      messageId: 'flat',
      change: imported && { title: 'Compare with shallowEqual', fix, safe },
    },
  ]
}

function checkProps(file: File, mapState: Fn): Problem<Id>[] {
  return returnedBy(mapState)
    .map((node) => file.valueOf(node))
    .flatMap((props) => (props.type === 'ObjectExpression' ? props.properties : []))
    .flatMap((prop) => (prop.type === 'Property' ? newReferencesIn(file, prop.value) : []))
    .map((found) =>
      found.kind === 'fallback'
        ? withConstant(file, found, true)
        : { node: found.node, messageId: 'prop' },
    )
}

export default defineRule({
  name: 'no-new-reference',
  description: 'Return the same reference for the same data',
  messages: {
    flat: 'This selector builds a new object or array, and while it does, the component re-renders on every dispatch. Pass shallowEqual as the second argument.',
    nested:
      'This selector builds a new value, and while it does, the component re-renders on every dispatch. Move the work into createSelector, outside the component.',
    fallback:
      'This fallback is a new reference each time, so while it is in use the component re-renders on every dispatch. Use one constant, declared outside the selector.',
    prop: 'This prop is a new reference each time, so the component re-renders on every dispatch. Build it with createSelector, outside mapStateToProps.',
  },
  check(file, call) {
    if (!isSelectorHook(file, call))
      return call.arguments.length > 3
        ? []
        : mapStatesOf(file, call).flatMap((fn) => checkProps(file, fn))
    const selector = call.arguments.length === 1 && file.functionOf(call.arguments[0])
    return selector ? checkHook(file, call, selector) : []
  },
})
