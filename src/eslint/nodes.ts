import type * as ESTree from 'estree'

/* Helpers for the syntax tree that need no scopes. */

/** A node as ESLint gives it. TypeScript's and JSX's own kinds are told apart by name only. */
export type Node = ESTree.Node & { parent?: Node }
export type Call = ESTree.SimpleCallExpression & { parent?: Node }
export type Fn = ESTree.Function & { parent?: Node }

export const parentOf = (node: ESTree.Node): Node | undefined => (node as Node).parent ?? undefined

export const isFunction = (node: ESTree.Node | null | undefined): node is Fn =>
  !!node && /Function(Expression|Declaration)$/.test(node.type)

const WRAPPER = /^(ChainExpression|TS(As|NonNull|Satisfies)Expression|TSTypeAssertion)$/

/** An expression without the casts and the like around it. */
export const unwrap = (node: ESTree.Node): Node =>
  WRAPPER.test(node.type) ? unwrap((node as { expression: ESTree.Node }).expression) : node

/** The same the other way: the outermost node that stands for this one's value. */
export function withWrappers(node: ESTree.Node): Node {
  const parent = parentOf(node)
  return parent && WRAPPER.test(parent.type) ? withWrappers(parent) : node
}

export function ancestorsOf(node: ESTree.Node): Node[] {
  const parent = parentOf(node)
  return parent ? [parent, ...ancestorsOf(parent)] : []
}

export const functionAround = (node: ESTree.Node): Fn | undefined =>
  ancestorsOf(node).find(isFunction)

export const contains = (outer: ESTree.Node, inner: ESTree.Node): boolean =>
  outer.range![0] <= inner.range![0] && inner.range![1] <= outer.range![1]

const isNode = (value: unknown): value is Node =>
  typeof (value as Partial<Node> | null | undefined)?.type === 'string'

/** A node and all that is in it, but for the insides of those that `enters` turns down. */
export function nodesIn(node: ESTree.Node, enters: (node: Node) => boolean = () => true): Node[] {
  const children = Object.entries(node)
    .flatMap(([key, value]) => (/^(parent|tokens|\w*[cC]omments)$/.test(key) ? [] : value))
    .filter(isNode)
  return [node, ...children.flatMap((child) => (enters(child) ? nodesIn(child, enters) : []))]
}

/** The expressions that a function returns. */
export const returnedBy = ({ body }: Fn): Node[] =>
  body.type === 'BlockStatement'
    ? nodesIn(body, (node) => !isFunction(node)).flatMap((node) =>
        node.type === 'ReturnStatement' && node.argument ? [node.argument] : [],
      )
    : [body]

/** The last name in `a` or `a.b`. */
export function lastNameOf(given: ESTree.Node): string {
  const node = unwrap(given)
  if (node.type === 'Identifier') return node.name
  return node.type === 'MemberExpression' && !node.computed ? lastNameOf(node.property) : ''
}

/** What `a.b.c` starts from. */
export function rootOf(given: ESTree.Node): Node {
  const node = unwrap(given)
  return node.type === 'MemberExpression' ? rootOf(node.object) : node
}

/** Parsers have named this field in two ways. */
export const hasTypeArguments = (call: object): boolean =>
  !!('typeArguments' in call ? call.typeArguments : 'typeParameters' in call && call.typeParameters)

export const isAnnotated = (node: object): boolean =>
  'typeAnnotation' in node && !!node.typeAnnotation

/** The expressions that `a ? b : c`, `a ?? b` and the like choose between, or else this one. */
export function branchesOf(given: ESTree.Node): Node[] {
  const node = unwrap(given)
  if (node.type === 'LogicalExpression') return [node.left, node.right].flatMap(branchesOf)
  return node.type === 'ConditionalExpression'
    ? [node.consequent, node.alternate].flatMap(branchesOf)
    : [node]
}
