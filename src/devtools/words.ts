/** `toLocaleString` may make one of these on each call, which is most of the time that a table takes. */
let format: Intl.NumberFormat | undefined

export const count = (figure: number): string =>
  (format ??= new Intl.NumberFormat('en-US')).format(Math.round(figure))

/** "1 render", "2 renders". */
export const some = (figure: number, noun: string, plural = `${noun}s`): string =>
  `${count(figure)} ${Math.round(figure) === 1 ? noun : plural}`

export const percent = (share: number): string =>
  share > 0 && share < 0.005 ? 'under 1%' : `${Math.round(Math.min(share, 1) * 100)}%`

export const milliseconds = (ms: number): string => `${ms < 10 ? ms.toFixed(1) : count(ms)} ms`

/** Marks code in a sentence, as Markdown does. */
export const code = (text: string): string => `\`${text.replace(/`/g, "'").replace(/\s+/g, ' ')}\``

export const plain = (text: string): string => text.replace(/`/g, '')

/** "a, b and c", or "a, b, c and 2 more". */
export function listOf(names: string[], most = 3): string {
  const shown = names.slice(0, most)
  const last = names.length > most ? `${names.length - most} more` : shown.pop()
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? '')
}

export const codeList = (names: string[]): string => listOf(names.map(code))
