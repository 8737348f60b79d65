// What scripts/playground.mjs defines.

declare const EXAMPLES: { name: string; title: string; source: string }[]

/** The bundle of `frame/index.ts`. */
declare const FRAME_SCRIPT: string

/** Its SHA-256, in Base64. */
declare const FRAME_SCRIPT_HASH: string
