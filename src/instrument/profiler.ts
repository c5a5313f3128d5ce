import type * as React from 'react'
import type { ComponentType, ProfilerOnRenderCallback, ReactElement, ReactNode } from 'react'
import { measuredStores, mountedProviders, observers, type ProviderInfo } from './events'

/** A provider passes its React in, since the core must load without one. Preact has no `Profiler`. */
type ReactParts = Pick<typeof React, 'Component' | 'Profiler' | 'createElement'>

type Props = ProviderInfo['props'] & { children?: ReactNode }

/** The class is made when first needed, since a Server Component's React has no `Component`. */
const createMeasured = ({ Component, Profiler, createElement }: ReactParts): ComponentType<Props> =>
  class SamerefProfiler extends Component<Props> {
    readonly isSamerefProvider = true

    private readonly onRender: ProfilerOnRenderCallback = (
      _id,
      _phase,
      _ms,
      _base,
      _start,
      startedAt,
    ) => {
      if (observers.size === 0) return
      const event = { provider: this, startedAt, endedAt: performance.now() }
      for (const observer of observers) observer.committed?.(event)
    }

    override componentDidMount(): void {
      mountedProviders.add(this)
      this.tell()
    }

    override componentDidUpdate({ store }: Props): void {
      if (store !== this.props.store) this.tell()
    }

    override componentWillUnmount(): void {
      mountedProviders.delete(this)
      this.tell()
    }

    private tell(): void {
      for (const observer of observers) observer.providerChanged?.(this)
    }

    override render(): ReactElement {
      measuredStores.add(this.props.store)
      return createElement(
        Profiler,
        { id: 'sameref', onRender: this.onRender },
        this.props.children,
      )
    }
  }

let Measured: ComponentType<Props> | undefined

/**
 * Puts a provider's children where React times their renders, and an inspector can
 * find them. It is always there, since adding it later would mount the app anew. As it has one
 * child, it changes no `useId`.
 */
export const measure = (
  react: ReactParts,
  store: Props['store'],
  children: ReactNode,
): ReactNode =>
  'Profiler' in react
    ? react.createElement((Measured ??= createMeasured(react)), { store }, children)
    : children
