import type { Row } from '../record/rows'
import { array, call, isPlainCall, partsOf, rewrite, selectorOfPath, typedInputs } from './code'
import { callsIn, elementsIn, field, mentions, outline, parseFunction } from './syntax'
import { unusedName, variable } from './syntax'

/* Rewrites a chain such as `items.filter(f).sort(c)` in a compute function as collection selectors. */

/** Wraps the selector of a collection in one step. `params` are the compute function's other inputs. */
type Step = (params: string[]) => [creator: string, how: string] | undefined

const arrow = (params: string[], body: string, returns = ''): string =>
  `(${params.join(', ')})${returns} => ${body}`

/** A callback with the inputs as further parameters. One that also takes an index cannot be moved. */
function withParams(text: string, own: string[], params: string[]): string | undefined {
  const parsed = parseFunction(text)
  if (!parsed) return arrow([...own, ...params], `${text}(${own.join(', ')})`)
  return parsed.params.length === own.length
    ? arrow([...parsed.params, ...params], parsed.body, parsed.returns)
    : undefined
}

/** The arguments of lodash's `orderBy` or `sortBy`, after the list. */
function orderOf([keys = '', orders]: string[], params: string[]): string | undefined {
  const reads = elementsIn(keys).map((key) => {
    const { names: [item] = [], body = '{' } = parseFunction(key) ?? {}
    if (/^(['"])[\w$]+\1$/.test(key)) return `item${field(key.slice(1, -1))}`
    if (params.includes(key)) return `item[${key}]`
    if (item !== 'item' && mentions(body, 'item')) return false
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
  if (/^(sort|toSorted)$/.test(method))
    return step('Sort', (params) => withParams(args[0]!, ['a', 'b'], params))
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

/** Whether an inline input returns a new list on every state, which no collection selector should. */
export const buildsList = (input: string): boolean =>
  /\.(filter|map|slice|concat)\(|\[\.\.\.|Object\.values/.test(parseFunction(input)?.body ?? '')

/** The variables that a parameter declares, also by destructuring. */
const variablesOf = (param: string): string[] => param.match(/[\w$]+/g) ?? []

/** The chain is on input `index`. With `hasIds`, its items have an `id`, which lets a moved one keep its result. */
export const incrementalCode = (row: Row, index: number, hasIds: boolean): string | undefined =>
  rewrite(row, (source) => {
    const { inputs: written, compute } = partsOf(source)
    const inputs = typedInputs(row, written)
    const parsed = parseFunction(compute)
    if (parsed?.names.length !== inputs.length || /=(?!>)|\.\.\./.test(parsed.params.join()))
      return undefined
    if (!isPlainCall(row) || buildsList(written[index]!)) return undefined
    const { names } = parsed
    const body = asChain(parsed.body)
    const chain = new RegExp(`${variable(names[index]!)}((?:\\.[\\w$]+)*)(?=\\s*\\.\\w+\\()`)
    const start = chain.exec(body)
    const before = body.slice(0, start?.index)
    // A chain in a callback or a branch may not run once, or at all.
    if (!start || /=>|function|\bif\b|[?&|]/.test(before)) return undefined
    const locals = (before.match(/(?<=const|let|var)[^=]+/g) ?? []).flatMap(variablesOf)
    const usedIn = (text: string): string[] =>
      names.filter((name) => variablesOf(name).some((one) => mentions(text, one)))
    const inputsOf = (used: string[]): string[] => used.map((name) => inputs[names.indexOf(name)]!)
    // An item selector's inputs get no arguments, and a return type would no longer reach its function.
    const canMap = !parsed.returns && !inputs.some((one) => parseFunction(one)?.params[1])

    let selector = selectorOfPath(inputs[index]!, start[1]!.split('.').slice(1))
    let byId = hasIds ? ['{ id: (item) => item.id }'] : []
    let rest: string | undefined
    for (const { method, args, rest: after } of callsIn(
      body.slice(before.length + start[0].length),
    )) {
      const used = usedIn(args.join())
      if (used.includes(names[index]!) || locals.some((name) => mentions(args.join(), name))) break
      const [creator, how] = stepOf(method, args)?.(used) ?? []
      if (!creator || (creator === 'Item' && !canMap)) break
      const parts = [selector, array(inputsOf(used)), how!]
      if (creator !== 'Item') selector = call(`create${creator}Selector`, parts)
      else [selector, byId] = [`${call('createItemSelector', [...parts, ...byId])}.all`, []]
      rest = after
      if (creator === 'Total') break
    }
    // What is left must neither sort the new selector's result in place, nor go over the list again.
    const mutates = /\.(sort|reverse|orderBy|sortBy|splice|push)\(/
    if (rest === undefined || mutates.test(rest) || chain.test(rest)) return undefined
    if (!before && !rest) return selector
    const computed = unusedName('computed', compute)
    const kept = usedIn(before + rest)
    const params = kept.map((name) => parsed.params[names.indexOf(name)]!)
    // A slice is often unchanged when the whole list is not.
    return call(rest.includes('.slice(') ? 'createStableSelector' : 'createSelector', [
      array([selector, ...inputsOf(kept)]),
      arrow([computed, ...params], before + computed + rest, parsed.returns),
    ])
  })
