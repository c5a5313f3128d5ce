import type { CallExpression, Node, ObjectPattern, Program } from '@babel/types'
import { walk } from './syntax'

/*
 * Finds the calls that may make a selector or use a hook. One file does not show what another
 * exports, so this errs towards too many: when the code runs, only sameref's own values take a name.
 */

export interface Site {
  /** `selectors` is for an object of them, as an entity adapter gives. */
  role: 'selector' | 'selectors' | 'hook'
  /** The expression whose value is named: the call, or a hook's selector. */
  node: Node
  name: string
  line: number
  /** For `selectors`: the variable that each field goes into. */
  variables?: Record<string, string>
}

const CREATOR = /^_*(create|make|get|build)\w*Selector(Creator|Factory)?$/i
const SELECTOR_HOOK = /^use\w*Selector(Factory)?$|^createSelectorHook$/
const HOOK = /^use[A-Z]/
/** Another of the app's files, and not a package. */
const LOCAL_PATH = /^(\.|@\/|~|#)/

const isFunction = (node: Node | undefined): boolean =>
  !!node && /Function(Expression|Declaration)$|Method$/.test(node.type)

function nameOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name
  if (node?.type === 'StringLiteral') return node.value
  return node?.type === 'MemberExpression' && !node.computed ? nameOf(node.property) : undefined
}

/** The name that an expression goes by, looking through calls and `withTypes`. */
function calleeOf(node: Node | null | undefined): string {
  if (node?.type === 'CallExpression') return calleeOf(node.callee)
  if (node?.type.startsWith('TS') && 'expression' in node) return calleeOf(node.expression as Node)
  if (node?.type === 'MemberExpression' && nameOf(node) === 'withTypes')
    return calleeOf(node.object)
  return nameOf(node) ?? ''
}

/** The name that a node gives to what is inside it. */
function nameGivenBy(node: Node): string | undefined {
  if (node.type === 'AssignmentExpression') return nameOf(node.left)
  if ('id' in node) return nameOf(node.id)
  return 'key' in node && !('computed' in node && node.computed) ? nameOf(node.key) : undefined
}

const nearestName = (parents: readonly Node[]): string | undefined =>
  parents.map(nameGivenBy).filter(Boolean).at(-1)

/** The component, hook or factory around a node. */
function functionAround(parents: readonly Node[]): string | undefined {
  return nearestName(parents.slice(0, parents.map(isFunction).lastIndexOf(true) + 1))
}

function variablesIn({ properties }: ObjectPattern): Record<string, string> {
  const pairs = properties.flatMap((field) =>
    field.type === 'ObjectProperty' ? [[nameOf(field.key), nameOf(field.value)]] : [],
  )
  return Object.fromEntries(pairs) as Record<string, string>
}

/** The file's own names for creators and hooks: renamed imports, and what is made from them. */
function findAliases(program: Program): { creators: Set<string>; hooks: Set<string> } {
  const [creators, hooks] = [new Set<string>(), new Set<string>()]
  walk(program, (node, parents) => {
    let local: string | undefined
    let origin = ''
    if (node.type === 'ImportSpecifier' || node.type === 'ImportDefaultSpecifier') {
      const parent = parents.at(-1)
      local = node.local.name
      origin = node.type === 'ImportSpecifier' ? nameOf(node.imported)! : local
      const isLocal = parent?.type === 'ImportDeclaration' && LOCAL_PATH.test(parent.source.value)
      if (isLocal && HOOK.test(local)) hooks.add(local)
    } else if (node.type === 'ObjectProperty' && parents.at(-1)?.type === 'ObjectPattern') {
      local = nameOf(node.value)
      origin = nameOf(node.key) ?? ''
    } else if (node.type === 'VariableDeclarator' && makesAnother(node.init)) {
      local = nameOf(node.id)
      origin = calleeOf(node.init)
    }
    if (!local) return
    if (CREATOR.test(origin) || creators.has(origin)) creators.add(local)
    if (SELECTOR_HOOK.test(origin) || hooks.has(origin)) hooks.add(local)
  })
  return { creators, hooks }
}

/** Whether an expression gives a creator or a hook, and not the result of using one. */
const makesAnother = (node: Node | null | undefined): boolean =>
  node?.type !== 'CallExpression' || /^withTypes$|Creator$|Hook$/.test(nameOf(node.callee) ?? '')

/** A call of something unknown counts where it is shaped like a creator's, and placed like one. */
function looksLikeCreator(call: CallExpression, parents: readonly Node[]): boolean {
  const hasShape =
    call.callee.type === 'Identifier' &&
    !HOOK.test(call.callee.name) &&
    call.arguments.some((arg) => isFunction(arg) || arg.type === 'ArrayExpression')
  const name = nearestName(parents) ?? ''
  const isTopVariable = parents.at(-1)?.type === 'VariableDeclarator' && !parents.some(isFunction)
  return (
    hasShape &&
    (/^(make|get|create)?select|selector$/i.test(name) || (isTopVariable && /^[a-z]/.test(name)))
  )
}

/** A hook that only hands its own parameter on leaves the naming to its callers. */
function isHandedOn(selector: Node, parents: readonly Node[]): boolean {
  const around = parents.filter(isFunction).at(-1)
  const parameters = around && 'params' in around ? (around.params as Node[]) : []
  return (
    selector.type === 'Identifier' &&
    HOOK.test(functionAround(parents) ?? '') &&
    parameters.some((parameter) => nameOf(parameter) === selector.name)
  )
}

export function findSites(program: Program, fileName: string): Site[] {
  const { creators, hooks } = findAliases(program)
  const isHook = (name: string): boolean => SELECTOR_HOOK.test(name) || hooks.has(name)
  const isCreator = (name: string): boolean => CREATOR.test(name) || creators.has(name)
  const sites: Site[] = []

  function selectorName(parents: readonly Node[]): string {
    const naming = parents.map((parent) => !!nameGivenBy(parent)).lastIndexOf(true)
    const calls = parents
      .slice(naming + 1)
      .map((parent) => (parent.type === 'CallExpression' ? calleeOf(parent) : ''))
    if (calls.some(isHook)) return `selector in ${functionAround(parents) ?? fileName}`
    const name = nearestName(parents) ?? fileName
    return calls.some(isCreator) ? `input of ${name}` : name
  }

  walk(program, (node, parents) => {
    const parent = parents.at(-1)
    if (node.type !== 'CallExpression' || !node.loc || makesAnother(node)) return
    if (parent?.type === 'CallExpression' && parent.callee === node) return
    const callee = calleeOf(node)
    const { line } = node.loc.start
    const [first] = node.arguments
    if (isHook(callee)) {
      if (!first || /Literal$|Spread|^Object|^Array/.test(first.type) || isHandedOn(first, parents))
        return
      sites.push({ role: 'hook', node: first, name: functionAround(parents) ?? fileName, line })
    } else if (callee === 'getSelectors') {
      const pattern =
        parent?.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern' && parent.id
      const name = nearestName(parents) ?? fileName
      sites.push({
        role: 'selectors',
        node,
        name,
        line,
        variables: pattern ? variablesIn(pattern) : {},
      })
    } else if (isCreator(callee) || looksLikeCreator(node, parents)) {
      sites.push({ role: 'selector', node, name: selectorName(parents), line })
    }
  })
  return sites
}
