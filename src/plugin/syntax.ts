import { parse, type ParserPlugin } from '@babel/parser'
import type { Node, Program } from '@babel/types'

export const SCRIPT = /\.[cm]?[jt]sx?$/

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file)

/** Returns nothing for a file that it cannot parse. The app's own tools will judge that one. */
export function parseScript(code: string, file: string): Program | undefined {
  const plugins: ParserPlugin[] = [isTypeScript(file) ? 'typescript' : 'flow', 'decorators-legacy']
  // In a .ts file, `<Type>value` is a cast.
  if (!/\.[cm]?ts$/.test(file)) plugins.push('jsx')
  try {
    const options = { plugins, allowReturnOutsideFunction: true, attachComment: false }
    return parse(code, { sourceType: 'unambiguous', ...options }).program
  } catch {
    return undefined
  }
}

const isNode = (value: unknown): value is Node =>
  typeof (value as Partial<Node> | null | undefined)?.type === 'string'

/** Visits each node before its children. `parents` go from the outermost to the nearest. */
export function walk(
  node: Node,
  visit: (node: Node, parents: readonly Node[]) => void,
  parents: Node[] = [],
): void {
  visit(node, parents)
  parents.push(node)
  for (const child of Object.values(node).flat()) if (isNode(child)) walk(child, visit, parents)
  parents.pop()
}

export const isFunction = (node: Node | undefined): boolean =>
  !!node && /Function(Expression|Declaration)$|Method$/.test(node.type)
