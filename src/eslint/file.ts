import type { Rule, Scope, SourceCode } from 'eslint'
import type * as ESTree from 'estree'
import { isFunction, lastNameOf, nodesIn, parentOf, unwrap } from './nodes'
import type { Fn, Node } from './nodes'

/** Where a name comes from. */
export interface Origin {
  /** Its name there, if it was renamed on the way. */
  name: string
  /** The module, for an import. */
  from?: string
}

/** One file, as the rules see it: what its names mean, by ESLint's analysis of scopes. */
export class File {
  readonly source: SourceCode
  readonly isTypeScript: boolean

  constructor(readonly context: Rule.RuleContext) {
    this.source = context.sourceCode
    this.isTypeScript = /\.[cm]?tsx?$/.test(context.filename)
  }

  textOf(node: ESTree.Node): string {
    return this.source.getText(node)
  }

  variableNamed(name: string, at: ESTree.Node): Scope.Variable | undefined {
    for (let scope: Scope.Scope | null = this.source.getScope(at); scope; scope = scope.upper) {
      const variable = scope.set.get(name)
      if (variable?.defs.length) return variable
    }
    return undefined
  }

  variableOf(node: ESTree.Node): Scope.Variable | undefined {
    return node.type === 'Identifier' ? this.variableNamed(node.name, node) : undefined
  }

  isAtModuleLevel(variable: Scope.Variable): boolean {
    return variable.scope.block.type === 'Program'
  }

  isReassigned(variable: Scope.Variable): boolean {
    return variable.references.some((reference) => reference.isWrite() && !reference.init)
  }

  /** What an expression stands for, through variables that are set once in this file. */
  valueOf(given: ESTree.Node, seen = new Set<Scope.Variable>()): Node {
    const node = unwrap(given)
    const variable = this.variableOf(node)
    if (!variable || seen.has(variable) || this.isReassigned(variable)) return node
    const { type, node: declaration } = variable.defs.at(-1)!
    if (type === 'FunctionName') return declaration as Node
    const isSetOnce = type === 'Variable' && declaration.id.type === 'Identifier'
    return isSetOnce && declaration.init ? this.valueOf(declaration.init, seen.add(variable)) : node
  }

  functionOf(node: ESTree.Node | undefined): Fn | undefined {
    const value = node && this.valueOf(node)
    return isFunction(value) ? value : undefined
  }

  /** It looks through renamed imports, namespaces, aliases and `withTypes`. */
  originOf(given: ESTree.Node): Origin {
    const node = this.valueOf(given)
    if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') {
      if (lastNameOf(node.callee) === 'withTypes') return this.originOf(node.callee.object)
    }
    const isMember = node.type === 'MemberExpression'
    const definition = this.variableOf(isMember ? node.object : node)?.defs[0]
    if (definition?.type !== 'ImportBinding') return { name: lastNameOf(given) }
    const specifier = definition.node
    const from = String(definition.parent.source.value)
    if (specifier.type !== 'ImportSpecifier') return { name: lastNameOf(node), from }
    return isMember ? { name: lastNameOf(node) } : { name: lastNameOf(specifier.imported), from }
  }

  /** Each use of a declarator's variable, unless it is reassigned or exported. */
  usesOf(declarator: ESTree.Node): Node[] | undefined {
    const [variable] = this.source.getDeclaredVariables(declarator)
    if (!variable || this.isAtModuleLevel(variable) || this.isReassigned(variable)) return undefined
    const reads = variable.references.flatMap(({ init, identifier }) => (init ? [] : [identifier]))
    // Not every parser counts `<value.Icon />` as a use.
    const tags = nodesIn(variable.scope.block).filter(
      (node) =>
        `${node.type}` === 'JSXIdentifier' &&
        (node as ESTree.Identifier).name === variable.name &&
        /^JSX(Opening|Member)/.test(parentOf(node)!.type) &&
        (parentOf(node) as { property?: unknown }).property !== node,
    )
    return [...(reads as Node[]), ...tags]
  }

  /** The uses of every variable that gets an expression's value, or a part of it. */
  usesOfResult(expression: Node): Node[] {
    let declarator = parentOf(expression)
    while (declarator && /^(TS|Chain|Logical|Conditional|Member)/.test(declarator.type))
      declarator = parentOf(declarator)
    if (declarator?.type !== 'VariableDeclarator') return [expression]
    return this.source
      .getDeclaredVariables(declarator)
      .flatMap(({ references }) => references.filter(({ init }) => !init))
      .map(({ identifier }) => identifier as Node)
  }
}
