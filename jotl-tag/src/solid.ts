// Every name of Solid's that the tag uses.
export type { Component, JSX } from 'solid-js'
export { createComponent, createMemo, createRenderEffect, mergeProps, untrack } from 'solid-js'
export { ErrorBoundary, For, Index, Match, Show, Suspense, SuspenseList, Switch } from 'solid-js'
export { assign, Dynamic, insert, isServer, Portal, spread } from 'solid-js/web'
export { Aliases, ChildProperties, Properties, SVGNamespace } from 'solid-js/web'
