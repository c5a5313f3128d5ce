// What the page works out from the state, however it is memoized.
import type { Column } from './feedSlice'
import type { Post, User } from './server'

export interface Row {
  number: number
  title: string
  words: number
}

const wordsIn = (title: string): number => title.split(' ').filter(Boolean).length

export const toRow = ({ number, title }: Post): Row => ({ number, title, words: wordsIn(title) })

export const toByline = (author: User): { text: string } => ({ text: `by ${author.name}` })

/** A row stays where it is until its edit ends. If it moved or was hidden, its field would lose focus. */
const listedTitleOf = (post: Post): string => post.titleBeforeEdit ?? post.title

export const matches = (post: Post, filter: string): boolean =>
  listedTitleOf(post).toLowerCase().includes(filter.toLowerCase())

export const collator = new Intl.Collator('en', { numeric: true })

export function sortKeyOf(post: Post, column: Column): string | number {
  if (column === 'number') return post.number
  return column === 'title' ? listedTitleOf(post) : wordsIn(listedTitleOf(post))
}

export interface Totals {
  posts: number
  words: number
  letters: number
}

export const NO_TOTALS: Totals = { posts: 0, words: 0, letters: 0 }

export const totalsOf = ({ title }: Post): Totals => ({
  posts: 1,
  words: wordsIn(title),
  letters: title.length,
})

/** The page shows the posts in sections of 100, so that the browser can skip those out of view. */
export const toSections = (ids: string[]): string[][] =>
  Array.from({ length: Math.ceil(ids.length / 100) }, (_, n) => ids.slice(n * 100, n * 100 + 100))

/** The page counts the posts of each author, and those with each tag. */
export const labelsOf = (post: Post): string[] => [post.authorId, ...post.tags]
