import type { CallExpression, Node, Program } from '@babel/types'
import { namesIn } from './scope'
import { isFunction, walk } from './syntax'

/** The source of a call, cut up so that the inspector can show it rewritten. */
export interface Source {
  /** The rest of its statement, before and after it. Both are empty in a long statement. */
  head: string
  callee: string
  args: string[]
  tail: string
  /** The variables of the functions around it that it uses. */
  locals: string[]
  /** Those of the file's imports that a rewritten call may need too. */
  imports: string[]
  /** The component, hook or factory around it. */
  within: string | undefined
  /** For a hook or `connect` whose first argument is a variable: the statement that declares that. */
  declaration: string | undefined
}

const MAX_AROUND = 200

const isStatement = ({ type }: Node): boolean => /(Statement|Declaration)$/.test(type)

function statementAround(parents: readonly Node[]): Node {
  const index = parents.map(isStatement).lastIndexOf(true)
  return parents[index - 1]?.type.startsWith('Export') ? parents[index - 1]! : parents[index]!
}

/** Calls `visit` with each variable that a node, or anything in it, declares. */
function eachDeclared(root: Node, visit: (name: string, path: readonly Node[]) => void): void {
  walk(root, (node, parents) => {
    const id = 'id' in node && !node.type.startsWith('TS') ? [node.id as Node] : []
    const params = isFunction(node) && 'params' in node ? (node.params as Node[]) : []
    for (const name of id.flatMap(namesIn)) visit(name, [...parents, node])
    for (const name of params.flatMap(namesIn)) visit(name, [...parents, node, node])
  })
}

function localsIn(call: Node, parents: readonly Node[]): string[] {
  const outermost = parents.find(isFunction)
  if (!outermost) return []
  const visible = new Set<string>()
  eachDeclared(outermost, (name, path) => {
    const scope = path.slice(0, -1).filter(isFunction).at(-1)
    if (scope && parents.includes(scope)) visible.add(name)
  })
  const used = new Set<string>()
  walk(call, (node, above) => {
    const parent = above.at(-1) as { property?: Node; computed?: boolean } | undefined
    const isField = parent?.property === node && !parent.computed
    if (node.type === 'Identifier' && !isField && visible.has(node.name)) used.add(node.name)
  })
  return [...used]
}

/** Makes a function that returns the source of a call in this file. */
export function createSourceReader(code: string, program: Program) {
  const textOf = (node: Node): string => code.slice(node.start!, node.end!)
  const declarations = new Map<string, (readonly Node[])[]>()
  eachDeclared(program, (name, path) => {
    const isParameter = path.at(-1) === path.at(-2)
    declarations.set(name, [...(declarations.get(name) ?? []), isParameter ? [] : path])
  })

  const imports = program.body
    .flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers : []))
    .map(({ local }) => local.name)
    .filter((name) =>
      /^(create\w*Selector|selectorFor|\w+Equal|useMemo|memo|useSelectorFields)$/.test(name),
    )

  function declarationOf(argument: Node | undefined): string | undefined {
    const [path, other] = (argument?.type === 'Identifier' && declarations.get(argument.name)) || []
    return path?.length && !other ? textOf(statementAround(path)) : undefined
  }

  return function sourceOf(
    outer: CallExpression,
    parents: readonly Node[],
    role: string,
    within: string | undefined,
  ): Source {
    // Of `connect(mapState)(Row)`, it is the first call that has the arguments.
    const call = role === 'connect' && outer.callee.type === 'CallExpression' ? outer.callee : outer
    const statement = statementAround(parents)
    const isShort = statement.end! - statement.start! - (outer.end! - outer.start!) <= MAX_AROUND
    const { start, end } = isShort ? statement : outer
    return {
      head: code.slice(start!, call.start!),
      callee: code.slice(call.start!, (call.typeParameters ?? call.callee).end!),
      args: call.arguments.map(textOf),
      tail: code.slice(call.end!, end!),
      locals: localsIn(call, parents),
      imports,
      within,
      declaration: role === 'selector' ? undefined : declarationOf(call.arguments[0]),
    }
  }
}

/** Only letters and digits stay, so that no later tool finds a `process.env` or an import in it. */
export const encodeSource = (source: Source): string =>
  Buffer.from(JSON.stringify(source))
    .toString('latin1')
    .replace(/[^a-z\d]/gi, (byte) => `%${byte.charCodeAt(0).toString(16).padStart(2, '0')}`)
