import type { Scope } from 'eslint'
import type { File } from '../file'
import { importOf } from '../imports'
import { isImpure, isResultMutated } from '../impurity'
import { newReferencesIn } from '../new-reference'
import { ancestorsOf, branchesOf, contains, functionAround, hasTypeArguments } from '../nodes'
import { isFunction, lastNameOf, nodesIn, parentOf, returnedBy, rootOf } from '../nodes'
import type { Call, Fn, Node } from '../nodes'
import { defineRule, type Fix, type Problem } from '../rule'
import { isDependency, isSelectorHook, mapStatesOf } from '../selectors'

type Change = Problem<string>['change']

/** These return the same selector each time, or one that has no cache to lose. */
const HARMLESS = /^(use[A-Z]\w*|selectorFor|for|bind|get)$/

/** Whether a call makes a new selector with a cache. That is assumed of a function in another file. */
function createsSelector(file: File, node: Node, seen: Node[] = []): node is Call {
  if (node.type !== 'CallExpression' || HARMLESS.test(file.originOf(node.callee).name)) return false
  const factory = file.valueOf(node.callee)
  if (factory.type === 'CallExpression')
    return !/^(memo|moize|once)/.test(lastNameOf(factory.callee))
  if (!isFunction(factory)) return true
  if (seen.includes(factory)) return false
  const creates = (made: Node): boolean =>
    functionAround(made) === factory && createsSelector(file, made, [...seen, factory])
  // A plain function costs no more than an inline selector, unless it calls one that was made for it.
  return returnedBy(factory)
    .flatMap((returned) => branchesOf(file.valueOf(returned)))
    .flatMap((made) => (isFunction(made) ? calledBy(file, made) : [made]))
    .some(creates)
}

const calledBy = (file: File, fn: Fn): Node[] =>
  nodesIn(fn.body).flatMap((node) =>
    node.type === 'CallExpression' ? [file.valueOf(node.callee)] : [],
  )

/** An argument that is the same value whenever the variables in it are. */
const isPlainArgument = (argument: Node): boolean =>
  nodesIn(argument).every(
    (node) =>
      !/^(Call|New|Object|Array|Await|Yield|Assignment|Update|TaggedTemplate|JSX|Class)|Function/.test(
        node.type,
      ) && !('regex' in node),
  )

/** Whether a value is plainly a new reference on each render. */
function isBuilt(file: File, node: Node): boolean {
  const value = file.valueOf(node)
  const isLocalCode = /^JSX|Function/.test(value.type) && !!functionAround(value)
  return isLocalCode || newReferencesIn(file, node).length > 0
}

function withSelectorFor(file: File, call: Call, isPure: boolean): Change {
  const variable = file.variableOf(call.callee)
  if (!variable || !file.isAtModuleLevel(variable) || file.isReassigned(variable)) return undefined
  // TypeScript sees only the last overload of a function that is passed on.
  if (hasTypeArguments(call) || variable.defs.length > 1 || call.optional) return undefined
  if (!call.arguments.every((node) => isPlainArgument(node) && !isBuilt(file, node)))
    return undefined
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

/** The uses of the component's own variables in a call. */
function localUsesIn(file: File, call: Call, component: Fn): Scope.Reference[] {
  return file.source.scopeManager.scopes
    .flatMap(({ references }) => references)
    .filter((use) => {
      const declared = use.resolved?.identifiers[0]
      const isOwn = declared && contains(component, declared) && !contains(call, declared)
      const isType = 'isValueReference' in use && !use.isValueReference
      return isOwn && !isType && contains(call, use.identifier as Node)
    })
    .sort((a, b) => a.identifier.range![0] - b.identifier.range![0])
}

/** What to list as a dependency. `props` is new on each render, so a prop is listed by itself. */
function dependencyFor({ identifier }: Scope.Reference): string {
  const member = parentOf(identifier as Node)!
  const isCalled = (parentOf(member) as Partial<Call>).callee === member
  const prop = identifier.name === 'props' && member.type === 'MemberExpression' && !isCalled
  return prop && lastNameOf(member) ? `props.${lastNameOf(member)}` : identifier.name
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
  const uses = localUsesIn(file, call, component)
  const isTooEarly = uses.some(
    ({ resolved }) => resolved!.identifiers[0]!.range![0] > call.range![0],
  )
  if (!imported || isTooEarly) return undefined
  const dependencies = [...new Set(uses.map(dependencyFor))]
  const fix: Fix = (fixer) => [
    ...imported.fix(fixer),
    fixer.insertTextBefore(call, `${imported.name}(() => `),
    fixer.insertTextAfter(call, `, [${dependencies.join(', ')}])`),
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
  // No list of dependencies can follow these.
  const readsUnlisted = nodesIn(call).some((node) => /^(current|arguments)$/.test(lastNameOf(node)))
  const areGood =
    !dependencies.includes('props') &&
    uses.every(
      ({ resolved }) => !file.isReassigned(resolved!) && !isBuilt(file, resolved!.identifiers[0]!),
    )
  const safe = isPure && areGood && !runsCode && !readsUnlisted && runsAlways(call, component)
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
      'This creates a new selector on each render, so it runs on each render, and any cache that it has is empty. Write selectorFor(factory, ...args), or wrap it in useMemo.',
    dispatch:
      'This creates a new selector on each dispatch, so any cache that it has is empty. Write selectorFor(factory, ...args)(state).',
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
