import type { CallExpression, Node, ObjectPattern, Program } from '@babel/types'
import { fieldsReadFrom } from './fields-read'
import { findModuleNames, isTopLevel, namesIn } from './scope'
import { createSourceReader, encodeSource } from './source'
import { isFunction, walk } from './syntax'

/*
 * Finds the calls that may make a selector, use a hook or connect a component. One file does not
 * show what another exports, so this errs towards too many: when the code runs, only sameref's
 * own values and React's components take a name.
 *
 * Only a call that already depends on its module is touched, since a function that does not may be
 * sent away as text, or run as a worklet.
 */

interface BaseSite {
  node: Node
  name: string
  line: number
  source?: string
}

export interface HookSite extends BaseSite {
  /** `node` is the callee. */
  role: 'hook'
  hook: string
  /** The namespace that it is called on, if any. */
  owner: string | undefined
  /** It is in a hook that only hands its own parameter on, so the place of that hook's caller says more. */
  handsOn: boolean
  /** The fields that are read from its result, if that is used in no other way. */
  fields: string[] | undefined
}

interface SelectorSite extends BaseSite {
  /** `selectors` is for an object of them, as an entity adapter returns. `node` is the call. */
  role: 'selector' | 'selectors'
  /** It is in a helper that is given the compute function, so the place of that helper's caller says more. */
  handsOn?: boolean
  /** For `selectors`: the variable that each field goes into. */
  variables?: Record<string, string>
}

interface ConnectSite extends BaseSite {
  /** `node` is the call. */
  role: 'connect'
}

export type Site = HookSite | SelectorSite | ConnectSite

const CREATOR = /^_*create\w*Selector(Creator|Factory)?$/i
const MAYBE_CREATOR = /^_*(make|get|build)\w*Selector(Creator|Factory)?$/i
const SELECTOR_HOOK = /^use\w*Selector(Factory|Fields)?$|^createSelectorHook$/
const HOOK = /^use[A-Z]/
const CONNECT = /(^c|C)onnect(or)?$/
const BINDINGS = /^(react-redux|sameref\/)/
/** Another of the app's files, and not a package. */
const LOCAL_PATH = /^(\.|@\/|~|#)/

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
function findAliases(program: Program): Record<'creators' | 'hooks' | 'unknownHooks', Set<string>> {
  const [creators, hooks, unknownHooks] = [new Set<string>(), new Set<string>(), new Set<string>()]
  walk(program, (node, parents) => {
    let local: string | undefined
    let origin = ''
    if (node.type === 'ImportSpecifier' || node.type === 'ImportDefaultSpecifier') {
      const parent = parents.at(-1)
      local = node.local.name
      origin = node.type === 'ImportSpecifier' ? nameOf(node.imported)! : local
      const isLocal = parent?.type === 'ImportDeclaration' && LOCAL_PATH.test(parent.source.value)
      if (isLocal && HOOK.test(local) && !SELECTOR_HOOK.test(origin)) unknownHooks.add(local)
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
  return { creators, hooks, unknownHooks }
}

/** Whether an expression evaluates to a creator or a hook, and not the result of using one. */
const makesAnother = (node: Node | null | undefined): boolean =>
  node?.type !== 'CallExpression' || /^withTypes$|Creator$|Hook$/.test(nameOf(node.callee) ?? '')

/** A call of something unknown counts where it is named like a creator's, or shaped like one. */
const looksLikeCreator = (call: CallExpression, variable: string): boolean =>
  MAYBE_CREATOR.test(calleeOf(call)) ||
  (call.callee.type === 'Identifier' &&
    /^(select|get|make)[A-Z]|[sS]elector$/.test(variable) &&
    call.arguments.some((arg) => isFunction(arg) || arg.type === 'ArrayExpression'))

/** The variable that an expression starts from. */
function rootOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name
  if (node.type === 'MemberExpression') return rootOf(node.object)
  if (node.type === 'CallExpression') return rootOf(node.callee)
  return node.type.startsWith('TS') && 'expression' in node
    ? rootOf(node.expression as Node)
    : undefined
}

/** Whether an argument is a parameter of the function that its call is in. */
function isParameter(argument: Node, parents: readonly Node[]): boolean {
  const around = parents.filter(isFunction).at(-1)
  const parameters = around && 'params' in around ? (around.params as Node[]) : []
  const value = argument.type === 'SpreadElement' ? argument.argument : argument
  return value.type === 'Identifier' && parameters.flatMap(namesIn).includes(value.name)
}

/** As in `(compute) => createSelector(selectSlice, compute)`. */
const isInHelper = ({ arguments: args }: CallExpression, parents: readonly Node[]): boolean =>
  args.slice(args.map(isFunction).lastIndexOf(true) + 1).some((arg) => isParameter(arg, parents))

export function findSites(code: string, program: Program, fileName: string): Site[] {
  const { creators, hooks, unknownHooks } = findAliases(program)
  const isHook = (name: string): boolean =>
    SELECTOR_HOOK.test(name) || hooks.has(name) || unknownHooks.has(name)
  const isCreator = (name: string): boolean => CREATOR.test(name) || creators.has(name)
  const moduleNames = findModuleNames(program)
  const sites: Site[] = []
  let readSource: ReturnType<typeof createSourceReader> | undefined

  /** A function of the file's own does not count: it may be sent away with its caller. */
  function dependsOnModule(call: CallExpression): boolean {
    const binding = moduleNames.get(rootOf(call) ?? '')
    return !!binding && !binding.isFunction
  }

  /** A method of the app's own objects could need its `this`. One of a library's namespace does not. */
  function isPlainHook({ callee }: CallExpression): boolean {
    if (callee.type === 'Identifier') return moduleNames.has(callee.name) && HOOK.test(callee.name)
    if (callee.type !== 'MemberExpression' || callee.object.type !== 'Identifier') return false
    const binding = moduleNames.get(callee.object.name)
    return !callee.computed && !!binding && BINDINGS.test(binding.from ?? '')
  }

  /** react-redux's `connect`, or what may be the app's own way to call it. */
  function isConnect(call: CallExpression): boolean {
    const binding = moduleNames.get(rootOf(call) ?? '')
    if (!binding || !CONNECT.test(calleeOf(call))) return false
    return rootOf(call) === calleeOf(call) || BINDINGS.test(binding.from ?? '')
  }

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
    const callee = calleeOf(node)
    // In `connect(mapState)(Row)`, the outer call is the site. In `useSelector(selectGetter)(id)`, it is the inner.
    if (parent?.type === 'CallExpression' && parent.callee === node && !isHook(callee)) return
    const { line } = node.loc.start
    const [first] = node.arguments
    const add = (site: Site): void => {
      readSource ??= createSourceReader(code, program)
      const source = readSource(node, parents, site.role, functionAround(parents))
      sites.push({ ...site, source: encodeSource(source) })
    }
    if (isHook(callee)) {
      if (unknownHooks.has(callee) && !isFunction(first) && !/select/i.test(calleeOf(first))) return
      if (!first || /Literal$|Spread|^Object|^Array/.test(first.type) || !isPlainHook(node)) return
      add({
        role: 'hook',
        node: node.callee,
        name: functionAround(parents) ?? fileName,
        line,
        hook: callee,
        owner: node.callee.type === 'MemberExpression' ? rootOf(node.callee) : undefined,
        handsOn: HOOK.test(functionAround(parents) ?? '') && isParameter(first, parents),
        fields: fieldsReadFrom(node, parents),
      })
    } else if (parents.some(isFunction) && !dependsOnModule(node)) {
      return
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
    } else if (isConnect(node)) {
      add({ role: 'connect', node, name: nearestName(parents) ?? fileName, line })
    } else if (isCreator(callee)) {
      const handsOn = isInHelper(node, parents)
      add({ role: 'selector', node, name: selectorName(parents), line, handsOn })
    } else if (parent?.type === 'VariableDeclarator' && isTopLevel(parents.slice(0, -1))) {
      const variable = nameOf(parent.id)
      // What a package exports under an unknown name may be a macro, whose call must stay as it is.
      const binding = moduleNames.get(rootOf(node) ?? '')
      const isOwn = binding && (!binding.from || LOCAL_PATH.test(binding.from))
      if (variable && isOwn && looksLikeCreator(node, variable))
        add({ role: 'selector', node, name: variable, line })
    }
  })
  // A hook of the file's own needs its caller's place only if it hands a selector on.
  const handingOn = sites
    .filter((site) => site.role === 'hook' && site.handsOn)
    .map(({ name }) => name)
  return sites.filter(
    (site) =>
      site.role !== 'hook' ||
      !moduleNames.get(site.hook)?.isFunction ||
      handingOn.includes(site.hook),
  )
}
