import type * as ESTree from 'estree'
import type { File } from './file'
import { branchesOf, functionAround, lastNameOf, returnedBy, unwrap } from './nodes'
import type { Fn, Node } from './nodes'

/** An expression that makes a new object each time that it runs. */
export interface NewReference {
  node: Node
  /** `fallback` is an empty literal that stands in for a missing value. */
  kind: 'flat' | 'nested' | 'fallback'
}

const COPYING = /^(map|filter|flat|flatMap|toSorted|toReversed|toSpliced|split)$/
const COPYING_FUNCTIONS = /^(Object\.(keys|values|entries|fromEntries)|Array\.from)$/

const isEmpty = (node: Node): boolean =>
  (node.type === 'ArrayExpression' && node.elements.length === 0) ||
  (node.type === 'ObjectExpression' && node.properties.length === 0)

/** What an array or object that an expression makes is filled with, if it makes one. */
function contentsOf(file: File, node: Node): ESTree.Node[] | 'unknown' | undefined {
  if (node.type === 'ArrayExpression') return node.elements.filter((element) => !!element)
  if (node.type === 'ObjectExpression')
    return node.properties.map((field) => (field.type === 'Property' ? field.value : field))
  if (node.type === 'NewExpression' || /FunctionExpression$/.test(node.type)) return 'unknown'
  if (node.type !== 'CallExpression' || unwrap(node.callee).type !== 'MemberExpression') return
  const name = lastNameOf(node.callee)
  if (COPYING_FUNCTIONS.test(file.textOf(node.callee)))
    return name === 'keys' || name === 'values' ? [] : 'unknown'
  if (/^(sort|reverse)$/.test(name))
    return contentsOf(file, unwrap((unwrap(node.callee) as ESTree.MemberExpression).object))
  // `selectors.filter(state)` is a selector that has a method's name.
  const takesState = node.arguments.some((argument) => file.textOf(argument) === 'state')
  if (!COPYING.test(name) || takesState) return undefined
  if (!/map$/i.test(name)) return []
  const callback = file.functionOf(node.arguments[0])
  return callback ? returnedBy(callback) : 'unknown'
}

/** The new references that an expression may be. It follows the variables of the function that it is in. */
export function newReferencesIn(
  file: File,
  given: ESTree.Node,
  isFallback = false,
): NewReference[] {
  const value = file.valueOf(given)
  const node = functionAround(value) === functionAround(given) ? value : unwrap(given)
  const branches = branchesOf(node)
  if (branches.length > 1) return branches.flatMap((branch) => newReferencesIn(file, branch, true))
  // In a variable of its own, an empty literal may be filled before it is returned.
  if (isFallback && isEmpty(unwrap(given))) return [{ node, kind: 'fallback' }]
  const contents = contentsOf(file, node)
  if (!contents) return []
  const isFlat =
    contents !== 'unknown' && contents.every((part) => newReferencesIn(file, part).length === 0)
  return [{ node, kind: isFlat ? 'flat' : 'nested' }]
}

export const newReferencesOf = (file: File, fn: Fn): NewReference[] =>
  returnedBy(fn).flatMap((node, _, all) => newReferencesIn(file, node, all.length > 1))

/** Whether a function returns a new reference for data that is there, and not only as a fallback. */
export const buildsValue = (file: File, fn: Fn): boolean =>
  newReferencesOf(file, fn).some(({ kind }) => kind !== 'fallback')
