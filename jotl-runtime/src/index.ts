export { layoutValue } from './layout'
