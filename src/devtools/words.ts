/** `toLocaleString` may make one of these on each call, which is most of the time that a table takes. */
let format: Intl.NumberFormat | undefined

export const count = (figure: number): string =>
  (format ??= new Intl.NumberFormat('en-US')).format(figure)

export const percent = (share: number): string =>
  share > 0 && share < 0.005 ? 'under 1%' : `${Math.round(share * 100)}%`

export const milliseconds = (ms: number): string =>
  `${ms < 10 ? ms.toFixed(1) : count(Math.round(ms))} ms`
