// What the bundlers' adapters share with the builder. It is an entry of its own because it loads Babel.
export { isOwn, isSolid, Resolver } from './resolver'
export { compileJsx, compileTree, markCompiled, undestructureJsx, type Output } from './solid-preset'
