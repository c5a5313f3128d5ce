import {
  createFilterSelector,
  createGroupSelector,
  createItemSelector,
  createJoinSelector,
  createSelector,
  createSortSelector,
  createStableSelector,
} from 'sameref'
import { comparePosts, labelsOf, matches, sum, toByline, toRow, toSections } from './derive'
import { selectFilter, selectOrder, selectPosts, selectUsers } from './feedSlice'

/** One result for each post. An edit computes one of them, and a tick none. */
export const selectRow = createItemSelector(selectPosts, [], toRow)

/** A join. Renaming a user computes that user's bylines, and a tick none. */
export const selectByline = createJoinSelector(selectPosts, (get, post) => {
  const author = get.item(selectUsers, post.authorId)
  return author && toByline(author)
})

/** After an edit, these test one post and place it by binary search. */
const selectFound = createFilterSelector(selectPosts, [selectFilter], matches)
const selectSorted = createSortSelector(selectFound, [selectOrder], comparePosts)

/** The same array until a post enters, leaves or moves. */
const selectIds = createItemSelector(selectSorted, [], (post) => post.id, { id: (post) => post.id })
export const selectSections = createStableSelector([selectIds.all], toSections)

/** A post is under its author and under each of its tags. */
const selectByLabel = createGroupSelector(selectFound, [], labelsOf, { many: true })
export const selectCount = createItemSelector(selectByLabel.all, [], (posts) => posts.length)

const selectLength = createItemSelector(selectPosts, [], (post) => post.title.length)
export const selectLetters = createSelector([selectLength.all], sum)
