/* Just enough parsing to rewrite a short function. What it does not recognize gets no code. */

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|(['"`])(?:\\[^]|(?!\1)[^\\])*\1|[^]/g

/** The text at its outermost level. Whatever is in brackets, quotes or a comment becomes `#`, so positions hold. */
export function outline(text: string): string {
  let depth = 0
  return text.replace(TOKEN, (token) => {
    if (/^[)\]}]$/.test(token)) depth--
    const shown = depth > 0 || token.length > 1 ? '#'.repeat(token.length) : token
    if (/^[([{]$/.test(token)) depth++
    return shown
  })
}

/** The parts of a list, such as a call's arguments. */
export function split(text: string): string[] {
  const commas = outline(text).replace(/<[^=<>]*>/g, (types) => '#'.repeat(types.length))
  const parts = [...commas.matchAll(/[^,]+/g)]
  return parts
    .map(({ index, 0: part }) => text.slice(index, index + part.length).trim())
    .filter(Boolean)
}

/** The elements of an array literal, or else the one expression. */
export const elementsIn = (text: string): string[] =>
  /^\[#*]$/.test(outline(text)) ? split(text.slice(1, -1)) : [text]

export interface Arrow {
  /** As written, and without their types. */
  params: string[]
  names: string[]
  /** Its return type with the colon, if it has one. */
  returns: string
  /** An expression, or a block. A block that only returns counts as its expression. */
  body: string
}

export function parseFunction(text = ''): Arrow | undefined {
  const head = /^(?:function[^(]*(\(#*\))[^{]*|(\(#*\)|[\w$]+)[^=]*=>\s*)/.exec(outline(text))
  if (!head) return undefined
  const list = head[1] ?? head[2]!
  const start = head[0].indexOf(list)
  const params = list[0] === '(' ? split(text.slice(start + 1, start + list.length - 1)) : [list]
  const names = params.map((param) => param.slice(0, outline(`${param}:`).search(/\??:/)))
  const body = text.slice(head[0].length).trim()
  const [, returned] = /^{\s*return\s+([^]*?);?\s*}$/.exec(body) ?? []
  const returns = text
    .slice(start + list.length, head[0].length)
    .replace(/=>\s*$/, '')
    .trim()
  return { params, names, returns, body: returned?.replace(/^{[^]*/, '($&)') ?? body }
}

/** The method calls that a text begins with, such as `.filter(f).sort(c)`, and what follows each. */
export function callsIn(text: string): { method: string; args: string[]; rest: string }[] {
  const [call, method] = /^\s*\.(\w+)\(#*\)/.exec(outline(text)) ?? []
  if (!call) return []
  const args = split(text.slice(call.indexOf('(') + 1, call.length - 1))
  const rest = text.slice(call.length)
  return [{ method: method!, args, rest }, ...callsIn(rest)]
}

/** A pattern for a variable, which leaves out a field of the same name. */
export const variable = (name: string): string =>
  `(?<![\\w$]|[^.]\\.)${name.replace(/[^\w]/g, '\\$&')}(?![\\w$])`

export const mentions = (text: string, name: string): boolean =>
  new RegExp(variable(name)).test(text)

/** A name for a new variable that hides none in `text`. */
export const unusedName = (name: string, text: string): string =>
  mentions(text, name) ? unusedName(`${name}_`, text) : name

export const field = (name: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`
