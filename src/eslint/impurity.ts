import type * as ESTree from 'estree'
import type { File } from './file'
import { importsOf } from './imports'
import { isFunction, lastNameOf, nodesIn, parentOf, rootOf, withWrappers } from './nodes'
import type { Call, Fn, Node } from './nodes'

/* What makes a selector work only because it runs each time. */

const MUTATING = /^(sort|reverse|splice|push|pop|shift|unshift|fill|copyWithin)$/

const VARYING = /^(Date\.now|performance\.now|Math\.random|crypto\.randomUUID)$/
/** Without arguments, these are the present moment. */
const NOW = /^(Date|moment|moment\.utc|dayjs|dayjs\.utc|DateTime\.(now|local|utc))$/

/** Whether a node reads the clock or a random number. */
export function isVarying(file: File, node: Node): boolean {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return false
  const callee = file.textOf(node.callee)
  const definition = file.variableOf(rootOf(node.callee))?.defs[0]
  if (definition && definition.type !== 'ImportBinding') return false
  return VARYING.test(callee) || (NOW.test(callee) && node.arguments.length === 0)
}

/** What a function runs when it is called: its callbacks too, but not a function that it returns. */
export const runBy = (fn: Fn): Node[] =>
  isFunction(fn.body)
    ? []
    : nodesIn(fn.body, (node) => !isFunction(node) || parentOf(node)!.type === 'CallExpression')

/** The call, such as `value.items.sort()`, that changes this value or a part of it in place. */
export function mutationOf(value: ESTree.Node): Call | undefined {
  const member = parentOf(withWrappers(value))
  if (member?.type !== 'MemberExpression' || member.object !== withWrappers(value)) return undefined
  const call = parentOf(withWrappers(member))
  const isCalled = call?.type === 'CallExpression' && call.callee === withWrappers(member)
  if (!isCalled) return mutationOf(member)
  return MUTATING.test(lastNameOf(member)) ? call : undefined
}

/** Whether a field of this value is assigned to, at any depth. */
export function isWrittenTo(value: ESTree.Node): boolean {
  const member = parentOf(withWrappers(value))
  if (member?.type !== 'MemberExpression' || member.object !== withWrappers(value)) return false
  const user = parentOf(withWrappers(member))
  const isAssigned = user?.type === 'AssignmentExpression' && user.left === withWrappers(member)
  const isDeleted = user?.type === 'UnaryExpression' && user.operator === 'delete'
  return isAssigned || isDeleted || user?.type === 'UpdateExpression' || isWrittenTo(member)
}

/** The calls with which a function changes its parameters in place. */
export function mutationsOfParameters(file: File, fn: Fn): Call[] {
  // Immutable.js has methods of the same names, which return a copy.
  if (importsOf(file).some(({ source }) => source.value === 'immutable')) return []
  const parameters = file.source.getDeclaredVariables(fn).filter(
    // A rest parameter is a new array.
    ({ defs: [definition] }) =>
      definition!.type === 'Parameter' && parentOf(definition!.name)!.type !== 'RestElement',
  )
  return parameters
    .filter((variable) => !file.isReassigned(variable))
    .flatMap(({ references }) =>
      references.flatMap(({ identifier }) => mutationOf(identifier as Node) ?? []),
    )
}

/** Whether the code that calls a hook changes its result in place, under any name. */
export function isResultMutated(file: File, hook: Call): boolean {
  const uses = new Set<Node>([hook])
  for (const use of uses) for (const next of file.usesOfResult(use)) uses.add(next)
  return [...uses].some((use) => mutationOf(use) || isWrittenTo(use))
}

/** Whether some code is seen to be impure, with all the functions of this file that it names. */
export function isImpure(file: File, code: ESTree.Node, seen = new Set<ESTree.Node>()): boolean {
  if (seen.has(code)) return false
  seen.add(code)
  return nodesIn(code).some((node) => {
    if (isFunction(node)) {
      // A callback's parameter is often its own accumulator.
      const user = parentOf(node)
      const isCallback = user?.type === 'CallExpression' && user.callee.type === 'MemberExpression'
      return !isCallback && mutationsOfParameters(file, node).length > 0
    }
    const variable = file.variableOf(node)
    if (!variable || !file.isAtModuleLevel(variable)) return isVarying(file, node)
    const value = file.valueOf(node)
    const isCode = isFunction(value) || value.type === 'CallExpression'
    return file.isReassigned(variable) || (isCode && isImpure(file, value, seen))
  })
}
