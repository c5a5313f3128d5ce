export const NOTHING_TO_SHOW =
  'sameref devtools have nothing to show: selectors are not traced in a production build.'

export function sayNothingToShow(): void {
  console.info(NOTHING_TO_SHOW)
}
