export const count = (figure: number): string => figure.toLocaleString('en-US')
