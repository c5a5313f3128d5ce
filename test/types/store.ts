/** The app that the samples import from. */
export const STORE = `
  import type { Store } from 'redux'
  export interface Todo { id: string; text: string; done: boolean; tags: string[] }
  export interface RootState {
    todos: Todo[]
    posts: Record<string, { title: string; authorId: string; year: number }>
    users: Record<string, { name: string }>
    folders: Record<string, { id: string; name: string; parentId?: string }>
    locale: string
    activeId: string
  }
  export declare const store: Store<RootState>`
