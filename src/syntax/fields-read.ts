/*
 * Which fields of a call's result does the code read? The bundler plugin and the lint rules both ask,
 * one of Babel's syntax tree and one of ESTree. This reads what the two have in common.
 */

export interface SyntaxNode {
  type: string
}

/** What each caller knows about its tree. */
export interface Tree<Node extends SyntaxNode> {
  parentOf(node: Node): Node | undefined
  /** Each use of the variable that a declarator declares, or nothing if they cannot all be known. */
  usesOf(declarator: Node): Node[] | undefined
}

/** The fields that nodes of the kinds below have, in either tree. */
interface Parts extends SyntaxNode {
  name?: string
  computed?: boolean
  operator?: string
  properties?: Parts[]
  id?: Parts
  key?: Parts
  object?: Parts
  property?: Parts
  callee?: Parts
  tag?: Parts
  left?: Parts
  typeAnnotation?: Parts
}

/** A field's name, or `undefined` for a use of the whole value. */
type Use = string | undefined

/** A method needs the value as its `this`, and a write must reach the value itself. */
function needsOwner<Node extends SyntaxNode>(member: Node, tree: Tree<Node>): boolean {
  const parent = tree.parentOf(member)
  if (!parent) return false
  if (/^(Chain|TS\w+)Expression$/.test(parent.type)) return needsOwner(parent, tree)
  const { type, callee, tag, left, operator } = parent as Parts
  return (
    callee === member ||
    tag === member ||
    (left === member && /^(Assignment|For)/.test(type)) ||
    /^(UpdateExpression|ArrayPattern|RestElement)$/.test(type) ||
    (/Property$/.test(type) && tree.parentOf(parent)?.type === 'ObjectPattern') ||
    operator === 'delete'
  )
}

const fieldsIn = ({ type, properties }: Parts): Use[] =>
  type === 'ObjectPattern'
    ? properties!.map(({ key, computed }) => (computed ? undefined : key?.name))
    : [undefined]

/** The fields that are read from a call's result, if the result is used in no other way. */
export function fieldsReadFrom<Node extends SyntaxNode>(
  call: Node,
  tree: Tree<Node>,
): string[] | undefined {
  /** These say nothing about how a value is used. */
  function outermost(node: Node): Node {
    const parent = tree.parentOf(node)
    const isWrapper = parent?.type === 'ChainExpression' || parent?.type === 'TSNonNullExpression'
    return isWrapper ? outermost(parent) : node
  }

  function usesAt(node: Node): Use[] {
    const value = outermost(node)
    const parent = tree.parentOf(value)
    const { type = '', id, object, property, computed } = (parent ?? {}) as Partial<Parts>
    if (type === 'VariableDeclarator') {
      if (id!.type !== 'Identifier') return fieldsIn(id!)
      return (node === call && tree.usesOf(parent!)?.flatMap(usesAt)) || [undefined]
    }
    if (!/^(Optional)?MemberExpression$/.test(type) || object !== value || computed)
      return [undefined]
    const isField = property!.type === 'Identifier' && !needsOwner(parent!, tree)
    return [isField ? property!.name : undefined]
  }

  const uses = usesAt(call)
  return uses.length === 0 || uses.includes(undefined) ? undefined : [...new Set(uses as string[])]
}
