import type * as ESTree from 'estree'
import type { File } from './file'
import { functionAround, lastNameOf, returnedBy, unwrap, type Fn, type Node } from './nodes'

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
  if (!COPYING.test(name)) return undefined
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
  const branches =
    node.type === 'ConditionalExpression'
      ? [node.consequent, node.alternate]
      : node.type === 'LogicalExpression' && [node.left, node.right]
  if (branches) return branches.flatMap((branch) => newReferencesIn(file, branch, true))
  if (isFallback && isEmpty(node)) return [{ node, kind: 'fallback' }]
  const contents = contentsOf(file, node)
  if (!contents) return []
  const isFlat =
    contents !== 'unknown' && contents.every((part) => newReferencesIn(file, part).length === 0)
  return [{ node, kind: isFlat ? 'flat' : 'nested' }]
}

export const newReferencesOf = (file: File, fn: Fn): NewReference[] =>
  returnedBy(fn).flatMap((node) => newReferencesIn(file, node))
