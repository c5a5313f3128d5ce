import {
  createFilterSelector,
  createGroupSelector,
  createItemSelector,
  createJoinSelector,
  createSortSelector,
  createStableSelector,
  createTotalSelector,
} from 'sameref'
import {
  NO_TOTALS,
  collator,
  labelsOf,
  matches,
  sortKeyOf,
  toByline,
  toRow,
  toSections,
  totalsOf,
} from './derive'
import { selectColumn, selectDirection, selectFilter, selectPosts, selectUsers } from './feedSlice'

/** One result for each post. An edit computes one of them, and a tick none. */
export const selectRow = createItemSelector(selectPosts, [], toRow, {
  fallback: { number: 0, title: '', words: 0 },
})

/** A join. Renaming a user computes that user's bylines, and a tick none. */
export const selectByline = createJoinSelector(
  selectPosts,
  (get, post) => toByline(get.item(selectUsers, post.authorId)!),
  { fallback: { text: '' } },
)

/** After an edit, these test one post and place it by binary search. */
const selectFound = createFilterSelector(selectPosts, [selectFilter], matches)
const selectSorted = createSortSelector(selectFound, [selectColumn, selectDirection], {
  by: sortKeyOf,
  order: (_column, direction) => direction,
  collator,
})

/** The same array until a post enters, leaves or moves. */
const selectIds = createItemSelector(selectSorted, [], (post) => post.id, { id: (post) => post.id })
export const selectSections = createStableSelector([selectIds.all], toSections)

/** A post is under its author and under each of its tags. */
const selectByLabel = createGroupSelector(selectFound, [], labelsOf, { many: true })
export const selectCount = createItemSelector(selectByLabel.all, [], (posts) => posts.length, {
  fallback: 0,
})

/** After an edit, this counts the words of one post. */
export const selectTotals = createTotalSelector(selectFound, [], totalsOf, { initial: NO_TOTALS })
