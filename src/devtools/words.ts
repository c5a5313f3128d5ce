export const count = (figure: number): string => figure.toLocaleString('en-US')

export const percent = (share: number): string =>
  share > 0 && share < 0.005 ? 'under 1%' : `${Math.round(share * 100)}%`

export const milliseconds = (ms: number): string =>
  `${ms < 10 ? ms.toFixed(1) : count(Math.round(ms))} ms`
