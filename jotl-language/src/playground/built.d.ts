// What scripts/playground.mjs defines.

declare const EXAMPLES: { name: string; title: string; source: string }[]

/** The bundle of `frame/index.ts`. */
declare const FRAME_SCRIPT: string
