import type { File } from './file'

/** `settings.sameref` in ESLint's configuration. */
export interface Settings {
  /** Further hooks whose first argument is a selector. */
  hooks?: string[]
  /** Further functions that are called as `createSelector` is. */
  creators?: string[]
  /** The app's own typed `useSelectorFields`, to use in the place of its own hooks. */
  fieldsHook?: { name: string; from: string }
}

const isNames = (value: unknown): boolean =>
  Array.isArray(value) && value.every((name) => typeof name === 'string')

export function settingsOf(file: File): Settings {
  const settings = (file.context.settings.sameref ?? {}) as Settings
  const { hooks = [], creators = [], fieldsHook, ...others } = settings
  const isHookValid = !fieldsHook || isNames([fieldsHook.name, fieldsHook.from])
  if (!isNames(hooks) || !isNames(creators) || !isHookValid || Object.keys(others).length > 0) {
    throw new TypeError(
      `sameref: settings.sameref must look like { hooks: ['useStore'], creators: ['memoized'], fieldsHook: { name: 'useAppFields', from: '@/hooks' } }, where each is optional, but is ${JSON.stringify(settings)}.`,
    )
  }
  return settings
}
