import type { Node, Program } from '@babel/types'
import { isFunction, walk } from './syntax'

export interface Binding {
  /** For an import: what it is imported from. */
  from?: string
  isFunction?: boolean
}

export function namesIn(pattern: Node | null | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name]
    case 'ObjectPattern':
      return pattern.properties.flatMap((field) => namesIn('value' in field ? field.value : field))
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn)
    case 'AssignmentPattern':
      return namesIn(pattern.left)
    case 'RestElement':
      return namesIn(pattern.argument)
    case 'TSParameterProperty':
      return namesIn(pattern.parameter)
    default:
      return []
  }
}

export const isTopLevel = (parents: readonly Node[]): boolean =>
  parents.every(({ type }) => /^(Program|Export\w+Declaration|VariableDeclaration)$/.test(type))

/**
 * The names that mean the same everywhere in a file: those declared at its top level, and nowhere
 * else. That leaves out a few more than a true analysis of scopes would, and lets in none.
 */
export function findModuleNames(program: Program): Map<string, Binding> {
  const bindings = new Map<string, Binding>()
  const inner = new Set<string>()
  walk(program, (node, parents) => {
    const parent = parents.at(-1)
    if (parent?.type === 'ImportDeclaration' && 'local' in node)
      bindings.set((node.local as { name: string }).name, { from: parent.source.value })
    const declared = 'id' in node && !/^TS/.test(node.type) ? namesIn(node.id as Node) : []
    for (const name of declared) {
      if (isTopLevel(parents))
        bindings.set(name, { isFunction: isFunction('init' in node ? (node.init as Node) : node) })
      else inner.add(name)
    }
    const parameters = isFunction(node) && 'params' in node ? (node.params as Node[]) : []
    for (const name of parameters.flatMap(namesIn)) inner.add(name)
    if (node.type === 'CatchClause') for (const name of namesIn(node.param)) inner.add(name)
  })
  for (const name of inner) bindings.delete(name)
  return bindings
}
