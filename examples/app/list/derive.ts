// What the page works out from the state, however it is memoized.
import type { Order } from './feedSlice'
import type { Post, User } from './server'

export interface Row {
  number: number
  title: string
  words: number
}

export const toRow = ({ number, title }: Post): Row => ({
  number,
  title,
  words: title.split(' ').filter(Boolean).length,
})

export const toByline = (author: User): { text: string } => ({ text: `by ${author.name}` })

export const matches = (post: Post, filter: string): boolean => post.title.includes(filter)

const collator = new Intl.Collator('en', { numeric: true })

export function comparePosts(a: Post, b: Post, order: Order): number {
  if (order === 'title') return collator.compare(a.title, b.title)
  return order === 'oldest' ? a.number - b.number : b.number - a.number
}

export const sum = (numbers: number[]): number => numbers.reduce((total, n) => total + n, 0)

/** The page shows the posts in sections of 100, so that the browser can skip those out of view. */
export const toSections = (ids: string[]): string[][] =>
  Array.from({ length: Math.ceil(ids.length / 100) }, (_, n) => ids.slice(n * 100, n * 100 + 100))

/** The page counts the posts of each author, and those with each tag. */
export const labelsOf = (post: Post): string[] => [post.authorId, ...post.tags]
