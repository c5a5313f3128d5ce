import type { Scope } from 'eslint'
import type { File } from '../file'
import { importOf } from '../imports'
import { isImpure, isResultMutated } from '../impurity'
import { ancestorsOf, contains, functionAround, hasTypeArguments, isFunction } from '../nodes'
import { lastNameOf, nodesIn, parentOf, returnedBy, rootOf, unwrap } from '../nodes'
import type { Call, Fn, Node } from '../nodes'
import { defineRule, type Fix, type Problem } from '../rule'
import { isDependency, isSelectorHook, mapStatesOf } from '../selectors'

type Change = Problem<string>['change']

/** These return the same selector each time, or one that has no cache to lose. */
const HARMLESS = /^(use[A-Z]\w*|selectorFor|for|bind)$/

/** Whether a call makes a selector with a cache, as far as this file shows. */
function createsSelector(file: File, node: Node): node is Call {
  if (node.type !== 'CallExpression' || HARMLESS.test(file.originOf(node.callee).name)) return false
  const factory = file.functionOf(node.callee)
  if (!factory) return true
  // A factory that only returns a plain function costs no more than an inline selector.
  const [statement, ...others] = factory.body.type === 'BlockStatement' ? factory.body.body : []
  const onlyReturns = !statement || (others.length === 0 && statement.type === 'ReturnStatement')
  return !onlyReturns || !returnedBy(factory).every((node) => isFunction(unwrap(node)))
}

/** An argument that is the same value whenever the variables in it are. */
const isPlainArgument = (argument: Node): boolean =>
  nodesIn(argument).every(
    (node) =>
      !/^(Call|New|Object|Array|Await|Yield|Assignment|Update|TaggedTemplate|JSX|Class)|Function/.test(
        node.type,
      ) && !('regex' in node),
  )

function withSelectorFor(file: File, call: Call, isPure: boolean): Change {
  const variable = file.variableOf(call.callee)
  if (!variable || !file.isAtModuleLevel(variable) || file.isReassigned(variable)) return undefined
  if (hasTypeArguments(call) || call.optional || !call.arguments.every(isPlainArgument)) return
  const imported = importOf(file, 'selectorFor', 'sameref', call)
  const parenthesis = file.source.getTokenAfter(call.callee)!
  const fix: Fix = (fixer) => [
    ...imported!.fix(fixer),
    fixer.insertTextBefore(call, `${imported!.name}(`),
    fixer.replaceText(
      parenthesis,
      call.arguments.length === 0
        ? ''
        : /\s/.test(file.source.text[parenthesis.range[1]]!)
          ? ','
          : ', ',
    ),
  ]
  const isUsable = imported && parenthesis.value === '('
  return isUsable ? { title: 'Share one instance with selectorFor', fix, safe: isPure } : undefined
}

/** The component's own variables that a call uses. */
function dependenciesOf(file: File, call: Call, component: Fn): Scope.Variable[] {
  const { scopes } = file.source.scopeManager
  const variables = scopes
    .flatMap(({ references }) => references)
    .filter(
      (use) =>
        contains(call, use.identifier as Node) &&
        !('isValueReference' in use && !use.isValueReference),
    )
    .sort((a, b) => a.identifier.range![0] - b.identifier.range![0])
    .flatMap(({ resolved }) => resolved ?? [])
  const isOwn = ({ identifiers: [name] }: Scope.Variable): boolean =>
    !!name && contains(component, name) && !contains(call, name)
  return [...new Set(variables.filter(isOwn))]
}

/** Whether a variable can stand in a list of dependencies, and is not plainly new on each render. */
function isGoodDependency(file: File, variable: Scope.Variable, call: Call): boolean {
  const [name] = variable.identifiers
  const value = file.valueOf(name!)
  const isBuilt = /^(Object|Array|New|JSX|Conditional|Logical)|Function/.test(value.type)
  return name!.range![1] <= call.range![0] && !file.isReassigned(variable) && !isBuilt
}

/** Whether the call runs on every render, so that a hook can be put around it. */
function runsAlways(call: Call, component: Fn): boolean {
  const path = ancestorsOf(call).filter(
    (node) => contains(component.body, node) && node !== component.body,
  )
  const isStraight = path.every(({ type }) =>
    /^(Variable|Return|Expression|Call|Member|TS)/.test(type),
  )
  const returnsBefore =
    component.body.type === 'BlockStatement' &&
    returnedBy(component).some((node) => node.range![1] < call.range![0])
  return isStraight && !returnsBefore
}

function withUseMemo(file: File, call: Call, component: Fn, isPure: boolean): Change {
  const imported = importOf(file, 'useMemo', 'react', call)
  const dependencies = dependenciesOf(file, call, component)
  if (!imported || dependencies.some(({ identifiers: [name] }) => name!.range![0] > call.range![0]))
    return
  const fix: Fix = (fixer) => [
    ...imported.fix(fixer),
    fixer.insertTextBefore(call, `${imported.name}(() => `),
    fixer.insertTextAfter(call, `, [${dependencies.map(({ name }) => name).join(', ')}])`),
  ]
  const direct = call.arguments.flatMap((argument) =>
    nodesIn(argument, (node) => !isFunction(node)),
  )
  // An argument that runs code may return another value each time. An input selector's factory does not.
  const isCreator =
    /^create\w*Selector$/.test(file.originOf(call.callee).name) && call.arguments.some(isFunction)
  const runsCode = direct.some(
    (node) =>
      /^(Call|New|Await)/.test(node.type) &&
      (!isCreator || /^use[A-Z]/.test(lastNameOf((node as Call).callee ?? node))),
  )
  const readsRef = nodesIn(call).some(
    (node) => node.type === 'MemberExpression' && lastNameOf(node) === 'current',
  )
  const areGood = dependencies.every((variable) => isGoodDependency(file, variable, call))
  const safe = isPure && areGood && !runsCode && !readsRef && runsAlways(call, component)
  return { title: 'Keep it with useMemo', fix, safe }
}

/** The factories that a selector calls each time it runs, as in `makeSelect(id)(state)`. */
function factoriesCalledBy(file: File, selector: Fn): Call[] {
  const [state] = selector.params
  const variable = state && file.variableOf(state)
  return (variable?.references ?? []).flatMap(({ identifier }) => {
    const use = parentOf(identifier as Node)
    if (use?.type !== 'CallExpression' || use.arguments[0] !== identifier) return []
    const made = file.valueOf(use.callee)
    return contains(selector, made) && createsSelector(file, made) ? [made] : []
  })
}

export default defineRule({
  name: 'no-selector-in-render',
  description: 'Create a selector once, and not on each render',
  messages: {
    render:
      'This creates a selector on each render, so its cache is always empty: it recomputes, and returns a new reference. Write selectorFor(factory, ...args), or wrap it in useMemo.',
    dispatch:
      'This creates a selector on each dispatch, so its cache is always empty: it recomputes, and returns a new reference. Write selectorFor(factory, ...args)(state).',
  },
  check(file, call) {
    const isHook = isSelectorHook(file, call)
    const isPure = (made: Call): boolean =>
      !isImpure(file, made) && !(isHook && isResultMutated(file, call))
    const inline = isHook ? file.functionOf(call.arguments[0]) : undefined
    const problems: Problem<'render' | 'dispatch'>[] = (inline ? [inline] : mapStatesOf(file, call))
      .flatMap((selector) => factoriesCalledBy(file, selector))
      .map((node) => ({
        node,
        messageId: 'dispatch',
        change: withSelectorFor(file, node, isPure(node)),
      }))

    const component = isHook && functionAround(call)
    const node = component && file.valueOf(call.arguments[0]!)
    if (!node || functionAround(node) !== component || !createsSelector(file, node)) return problems
    // A stable selector would make an effect that depends on it run less often.
    const isListed = file.usesOfResult(node).some(isDependency)
    const safe = isPure(node) && !isListed
    // What `this` or another call returns cannot be listed as a dependency.
    const hasHiddenDependency = rootOf(node.callee).type !== 'Identifier'
    const change =
      withSelectorFor(file, node, safe) ??
      withUseMemo(file, node, component, safe && !hasHiddenDependency)
    return [{ node, messageId: 'render', change }]
  },
})
