import { sourceAt, type Source } from '../../instrument/definition'
import type { Row } from '../record/rows'
import { elementsIn, field, mentions, parseFunction, variable } from './syntax'

/* Builds a finding's `code`: its imports, any new declarations, and the statement at its place, rewritten. */

const CREATORS: Record<string, string> = { selector: 'createSelector', hook: 'useSelector' }

/** Without the plugin, it is put together from the functions' own source, if the runtime has that. */
export function sourceOfRow({ site, kind, hook, texts, label }: Row): Source | undefined {
  const written = sourceAt(site)
  const isNamed = /^[\w$]+$/.test(label)
  const args = hook
    ? [isNamed ? label : hook.text]
    : [`[${texts.slice(0, -1).join(', ')}]`, texts[texts.length - 1]!]
  if (written || !CREATORS[kind] || texts.includes(undefined) || /^$|^\/\*/.test(args[0]!))
    return written
  const head = !hook && isNamed ? `const ${label} = ` : ''
  return { head, callee: CREATORS[kind], args, tail: '' }
}

/** A `createSelector` call's parts, in either of its forms. */
export function partsOf({ args }: Source): {
  inputs: string[]
  compute: string
  options: string[]
} {
  const end = args.length - (args[args.length - 1]?.startsWith('{') ? 2 : 1)
  const options = args.slice(end + 1).filter((text) => !/memoize/i.test(text))
  return { inputs: args.slice(0, end).flatMap(elementsIn), compute: args[end] ?? '', options }
}

/**
 * Whether a selector's call lists its inputs and returns it, so that another creator can take its place.
 * A library's creator, such as redux-orm's, may take other arguments than the inputs that it passes on.
 */
export function isPlainCall(row: Row): boolean {
  const source = sourceOfRow(row)
  if (row.definition.isFactory || row.definition.isFromHelper) return false
  return !source || partsOf(source).inputs.length === row.inputCount
}

/** Indents the lines after the first by two spaces, wherever they stood before. A template's lines are its content. */
function indent(text: string): string {
  const margin = /\n([ \t]*)[)\]}][^\n]*$/.exec(text)?.[1] ?? ''
  return text.includes('`') ? text : text.replace(new RegExp(`\\n(?!\\n)(${margin})?`, 'g'), '\n  ')
}

function bracket(open: string, parts: string[], close: string): string {
  const line = `${open}${parts.join(', ')}${close}`
  if (line.length <= 70 && !line.includes('\n')) return line
  return `${open}\n${parts.map((part) => `  ${indent(part)},\n`).join('')}${close}`
}

export const call = (callee: string, args: string[]): string => bracket(`${callee}(`, args, ')')

export const array = (elements: string[]): string => bracket('[', elements, ']')

const oneLine = (text: string): string =>
  text.includes('//') ? text : text.replace(/,?\s*\n\s*(?=})|\s*\n\s*/g, ' ')

const statementOf = ({ head, callee, args, tail }: Source, text = call(callee, args)): string =>
  `${oneLine(head)}${text}${tail}`

/** Adds an option to those that a call has at some position. */
export const withOption = (args: string[], position: number, option: string): string[] => [
  ...args.slice(0, position),
  !args[position]
    ? `{ ${option} }`
    : args[position].startsWith('{')
      ? `{ ${option},${args[position].slice(1)}`
      : `{ ...${args[position]}, ${option} }`,
]

export const isTyped = ({ site }: Row): boolean => /\.[cm]?tsx?$/.test(site?.module.file ?? '')

/** The state parameter of a function that is moved out of a typed hook, which no longer gives it a type. */
export const stateParam = (row: Row, param: string): string =>
  isTyped(row) && !param.includes(':') ? `${param}: RootState` : param

/** Likewise for inline inputs that a creator from `withTypes` has typed. */
export const typedInputs = (row: Row, inputs: string[]): string[] =>
  inputs.map((input) => {
    const { params: [state, ...others] = [], returns, body } = parseFunction(input) ?? {}
    const isKept = !state || stateParam(row, state) === state
    return isKept
      ? input
      : `(${[stateParam(row, state), ...others].join(', ')})${returns} => ${body}`
  })

const IMPORTED =
  /\b(create(?:Stable|Item|Group|Filter|Sort|Total|(?:Deep|Shallow)Equal)?Selector|selectorFor|share|(?:deep|shallow)Equal|useMemo|memo|useSelectorFields)\b(?!:)/g

/** Puts the imports in front that the blocks need and the file lacks. */
export function withImports(row: Row, old: string, ...blocks: (string | undefined)[]): string {
  const text = blocks.filter(Boolean).join('\n\n')
  const hooks = row.hook?.isBridge ? 'sameref/react-redux' : 'sameref/react'
  const moduleOf = (name: string): string =>
    /memo$/i.test(name) ? 'react' : name.startsWith('use') ? hooks : 'sameref'
  const present = `${old} ${sourceOfRow(row)?.imports}`
  const names = [...new Set(text.match(IMPORTED))].filter((name) => !mentions(present, name)).sort()
  const imports = [...new Set(names.map(moduleOf))].sort().map((module) => {
    return `import { ${names.filter((name) => moduleOf(name) === module).join(', ')} } from '${module}'`
  })
  if (mentions(text, 'RootState') && !mentions(present, 'RootState'))
    imports.push("// Also import RootState, the type of your store's state.")
  return [imports.join('\n'), text].filter(Boolean).join('\n\n')
}

/** The statement at a row's place with another call in it, below a declaration that the call needs. */
export function rewrite(
  row: Row,
  change: (source: Source) => string | [declaration: string, call: string] | undefined | false,
): string | undefined {
  const source = sourceOfRow(row)
  const changed = source && change(source)
  if (!changed) return undefined
  const [declaration, text] = typeof changed === 'string' ? [undefined, changed] : changed
  const above = declaration && `// At the top level of the file:\n${declaration}`
  return withImports(row, statementOf(source), above, statementOf(source, text))
}

/** The same selector, made by another creator. */
export const withCreator = (row: Row, creator: string): string | undefined =>
  rewrite(row, (source) => {
    const { inputs, compute, options } = partsOf(source)
    return isPlainCall(row) && call(creator, [array(typedInputs(row, inputs)), compute, ...options])
  })

/** A selector of the collection at a path in an input. */
export function selectorOfPath(input: string, path: readonly unknown[]): string {
  const fields = path.map((key) => field(String(key))).join('')
  const { params, body } = parseFunction(input) ?? {}
  if (!fields) return input
  return body && /^[\w$.]+$/.test(body)
    ? `(${params!.join(', ')}) => ${body}${fields}`
    : `createSelector([${input}], (slice) => slice${fields})`
}

/** Has every reader that calls a row's factory ask `selectorFor` for the instance. */
export function sharing(row: Row, readers: Row[]): string | undefined {
  const factory = sourceOfRow(row)?.within
  if (!factory) return undefined
  const name = variable(factory)
  const blocks = readers.flatMap((reader) => {
    const source = sourceOfRow(reader)
    const texts =
      source && !source.locals?.includes(factory) ? [statementOf(source), source.declaration] : []
    const old = texts.find((text) => text && mentions(text, factory))
    const text = old
      ?.replace(
        new RegExp(`${name}\\((\\s*\\))?`, 'g'),
        (_, end) => `selectorFor(${factory}${end ? ')' : ', '}`,
      )
      .replace(new RegExp(`useMemo\\(${name}, \\[]\\)`), `selectorFor(${factory})`)
    // A literal or a call among the arguments would be a new one each time.
    if (text === old || new RegExp(`${name}\\([^)]*[[{(]`).test(old!)) return []
    return `// In ${reader.site!.module.file}:\n${withImports(reader, old!, text)}`
  })
  return [...new Set(blocks)].slice(0, 8).join('\n\n') || undefined
}
