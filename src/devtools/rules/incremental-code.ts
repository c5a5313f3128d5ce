import type { Row } from '../record/rows'
import { array, call, partsOf, rewrite, selectorOfPath } from './code'
import {
  callsIn,
  elementsIn,
  field,
  mentions,
  outline,
  parseFunction,
  split,
  variable,
} from './syntax'

/* Rewrites a chain such as `items.filter(f).sort(c)` in a compute function as collection selectors. */

/** Wraps the selector of a collection in one step. `params` are the compute function's other inputs. */
type Step = (params: string[]) => [creator: string, how: string] | undefined

const arrow = (params: string[], body: string): string => `(${params.join(', ')}) => ${body}`

/** A callback with the inputs as further parameters. One that also takes an index cannot be moved. */
function withParams(text: string, own: string[], params: string[]): string | undefined {
  const parsed = parseFunction(text)
  if (!parsed) return arrow([...own, ...params], `${text}(${own.join(', ')})`)
  return parsed.params.length === own.length
    ? arrow([...parsed.params, ...params], parsed.body)
    : undefined
}

/** `(a, b) => b.rank - a.rank` sorts by one key. */
function sortOf(compare: string, params: string[]): string | undefined {
  const { names: [a, b] = [], body = '' } = parseFunction(compare) ?? {}
  const [, first, path, second] = /^([\w$]+)([\w$.[\]]+) - ([\w$]+)\2$/.exec(body) ?? []
  if (!path || !/^[.[]/.test(path) || [first, second].sort().join() !== [a, b].sort().join())
    return withParams(compare, ['a', 'b'], params)
  return `{ by: ${arrow(['item', ...params], `item${path}`)}${first === b ? ", order: 'desc'" : ''} }`
}

/** The arguments of lodash's `orderBy` or `sortBy`, after the list. */
function orderOf([keys = '', orders]: string[], params: string[]): string | undefined {
  const reads = elementsIn(keys).map((key) => {
    const { names: [item] = [], body = '{' } = parseFunction(key) ?? {}
    if (/^(['"])[\w$]+\1$/.test(key)) return `item${field(key.slice(1, -1))}`
    if (params.includes(key)) return `item[${key}]`
    return (
      /^[\w$]+$/.test(item ?? '') &&
      body[0] !== '{' &&
      body.replace(new RegExp(variable(item!), 'g'), 'item')
    )
  })
  if (!reads.every(Boolean)) return undefined
  const list = orders && `[${elementsIn(orders).join(', ')}]`
  const order = list && `, order: ${params.length > 0 ? arrow(params, list) : list}`
  return `{ by: ${arrow(['item', ...params], `[${reads.join(', ')}]`)}${order ?? ''} }`
}

/** `reduce((sum, item) => sum + share, 0)`, where the share has no operator that binds more loosely. */
function totalOf([add, initial]: string[], params: string[]): string | undefined {
  const { names: [sum = ''] = [], params: [, item] = [], body = '' } = parseFunction(add) ?? {}
  const share = body.startsWith(`${sum} + `) ? body.slice(sum.length + 3) : ''
  const isShare = item && share && !/[-+?|&<>=]/.test(outline(share)) && !mentions(share, sum)
  return isShare && initial === '0' ? arrow([item, ...params], share) : undefined
}

function stepOf(method: string, args: string[]): Step | undefined {
  const step =
    (creator: string, how: (params: string[]) => string | undefined): Step =>
    (params) => {
      const text = how(params)
      return text ? [creator, text] : undefined
    }
  if (args.length === 0) return undefined
  if (method === 'filter') return step('Filter', (params) => withParams(args[0]!, ['item'], params))
  if (method === 'map') return step('Item', (params) => withParams(args[0]!, ['item'], params))
  if (/^(sort|toSorted)$/.test(method)) return step('Sort', (params) => sortOf(args[0]!, params))
  if (method === 'orderBy' || (method === 'sortBy' && args.length === 1))
    return step('Sort', (params) => orderOf(args, params))
  return method === 'reduce' ? step('Total', (params) => totalOf(args, params)) : undefined
}

/** Has lodash's `orderBy(list, …)` read as `list.orderBy(…)`, and drops the copies that only a sort in place needs. */
function asChain(body: string): string {
  const found = /(?:\b_\.)?(?<![\w$.])(orderBy|sortBy)(?=\()|\b_\.(orderBy|sortBy)(?=\()/.exec(body)
  if (!found) return body.replace(/\[\.\.\.([\w$.]+)](?=\s*\.sort)|\.slice\(\)(?=\s*\.sort)/g, '$1')
  const [{ args: [list, ...args] = [], rest = '' } = {}] = callsIn(
    `.by${body.slice(found.index + found[0].length)}`,
  )
  return `${body.slice(0, found.index)}${list}.${found[1] ?? found[2]}(${args.join(', ')})${rest}`
}

export const incrementalCode = (row: Row, index: number): string | undefined =>
  rewrite(row, (source) => {
    const { inputs, compute } = partsOf(source)
    const parsed = parseFunction(compute)
    if (!parsed || parsed.names.length !== inputs.length) return undefined
    const { names } = parsed
    const body = asChain(parsed.body)
    const start = new RegExp(`${variable(names[index]!)}((?:\\.[\\w$]+)*)(?=\\s*\\.\\w+\\()`).exec(
      body,
    )
    // A chain in a callback or a branch may not run once, or at all.
    if (!start || /=>|function|\bif\b|[?&|]/.test(body.slice(0, start.index))) return undefined
    const locals = [...body.slice(0, start.index).matchAll(/(?:const|let|var)([^=]+)/g)].flatMap(
      ([, list]) => list!.match(/[\w$]+/g) ?? [],
    )

    let selector = selectorOfPath(inputs[index]!, start[1]!.split('.').slice(1))
    let rest: string | undefined
    for (const { method, args, rest: after } of callsIn(
      body.slice(start.index + start[0].length),
    )) {
      const used = [...names, ...locals].filter((name) => mentions(args.join(), name))
      if (
        used.some(
          (name) => name === names[index] || locals.includes(name) || !/^[\w$]+$/.test(name),
        )
      )
        break
      const [creator, how] = stepOf(method, args)?.(used) ?? []
      // An item selector's inputs get no arguments.
      if (
        !creator ||
        (creator === 'Item' &&
          inputs.some((one) => split(parseFunction(one)?.params.join() ?? '').length > 1))
      )
        break
      const list = array(used.map((name) => inputs[names.indexOf(name)]!))
      selector =
        call(`create${creator}Selector`, [selector, list, how!]) +
        (creator === 'Item' ? '.all' : '')
      rest = after
      if (creator === 'Total') break
    }
    // What is left must not sort the new selector's result in place.
    if (rest === undefined || /\.(sort|reverse|orderBy|sortBy|splice|push)\(/.test(rest))
      return undefined
    const around = `${body.slice(0, start.index)}computed${rest}`
    if (around === 'computed') return selector
    const kept = names.flatMap((name, at) =>
      /^[\w$]+$/.test(name) && !mentions(around, name) ? [] : at,
    )
    const list = array([selector, ...kept.map((at) => inputs[at]!)])
    return call('createSelector', [
      list,
      arrow(['computed', ...kept.map((at) => parsed.params[at]!)], around),
    ])
  })
